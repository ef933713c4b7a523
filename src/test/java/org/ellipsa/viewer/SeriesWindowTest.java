package org.ellipsa.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javax.imageio.ImageIO;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.dwi.PhantomPair;
import org.ellipsa.dwi.Series;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.Test;

/** A reversed scan, from its file to the quality view and a saved result. */
class SeriesWindowTest extends WindowFixture {
  @Test
  void aReversedScanIsAddedShownAndUndone() throws IOException {
    PhantomPair pair =
        Phantom.scanPair(
            new Acquisition(6, 6, 6, 30, 1000, 6, 1, false), Scans.WORKERS, Progress.NONE);
    Fx.run(
        () ->
            List.of(1, 2)
                .forEach(
                    pane -> {
                      model.filters().select(pane);
                      model.filters().choose(null);
                    }));
    open(write(pair.first(), "first.nii"));
    int[] distorted = pixels(0);
    chosen.add(write(pair.second(), "second.nii"));

    choose("Add a further series…");

    click("Scan");
    assertThat(texts("#sidebar"))
        .contains("second.nii, fitted too")
        .anyMatch(text -> text.contains("2 series") && text.contains("susceptibility"));
    assertAlike(false, distorted, pixels(0));
    push(KeyCode.Q);
    pick("#quality-series", "2 of 2");
    assertThat(texts("#quality-page")).anyMatch(text -> text.startsWith("b = 0"));
    click("Distortion");
    click("Opposite");
    assertThat(texts("#distortion"))
        .contains("Before", "After", "Opposite polarity")
        .anyMatch(text -> text.endsWith(" front"));
    chosen.addAll(List.of(folder.resolve("u.nii"), folder.resolve("figure.png")));
    choose("The distortion…");
    choose("Save a figure…");
    assertThat(folder.resolve("u.nii")).exists();
    assertThat(ImageIO.read(folder.resolve("figure.png").toFile()).getWidth())
        .isCloseTo(3 * (int) robot.lookup("#distortion").<Region>query().getWidth(), within(3));

    push(KeyCode.Q);
    push(KeyCode.SHORTCUT, KeyCode.Z);
    assertAlike(true, distorted, pixels(0));
  }

  private void choose(String item) {
    MenuBar bar = robot.lookup(".menu-bar").query();
    Fx.run(
        () ->
            bar.getMenus().get(0).getItems().stream()
                .flatMap(
                    each ->
                        each instanceof Menu inner ? inner.getItems().stream() : Stream.of(each))
                .filter(each -> item.equals(each.getText()))
                .forEach(MenuItem::fire));
    settle();
  }

  private Path write(Series series, String name) throws IOException {
    DiffusionImages images = series.images();
    Path file = folder.resolve(name);
    ImageWriter.writeDiffusion(
        images.grid(),
        IntStream.range(0, images.count()).mapToObj(images::image).toArray(float[][]::new),
        images.table(),
        file,
        false,
        Scans.WORKERS);
    return file;
  }
}
