package org.ellipsa.viewer;

import static org.ellipsa.benchmark.Timing.print;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.stage.Stage;
import org.controlsfx.control.SegmentedButton;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.display.PaneExtras;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.preferences.PreferencesFile;

/**
 * Counts the frames that the real window shows, at 1600×1000 and with no GPU, while its 3-D view
 * turns about 5,000 streamlines and a slice in every pane. Run it on a screen of at least that
 * size, such as Xvfb's.
 */
public final class OrbitReport {
  /** About half of the seeds that fill a brain give a streamline. */
  private static final int SEEDS = 11_000;

  private static final int SECONDS = 4;

  private final Stage stage = new Stage();
  private final ViewerModel model;

  private OrbitReport(Path file, PreferencesFile preferences) {
    var first = Viewer.startReading(file, ReadOptions.automatic(), Corrections.NONE);
    model = Viewer.show(stage, first, preferences);
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    System.setProperty("prism.order", "sw");
    Path file = Path.of(System.getProperty("ellipsa.data"), "real/brain/brain_tensor.nii.gz");
    Path folder = Files.createTempDirectory("ellipsa");
    PreferencesFile preferences = new PreferencesFile(folder.resolve("viewer.json"));
    try {
      JavaFx.start(() -> {});
      Fx.get(() -> new OrbitReport(file, preferences)).run();
    } finally {
      Platform.exit();
      Files.deleteIfExists(preferences.path());
      Files.delete(folder);
    }
  }

  private void run() throws InterruptedException {
    Fx.awaitFalse(model.scans().isOpen().not());
    act(() -> this.<ButtonBase>find("#tracts").fire());
    act(this::seedEverywhere);
    act(() -> this.<SegmentedButton>find("#tract-view").getButtons().get(2).fire());
    for (PaneExtras.Caption caption : model.display().extras().captions()) {
      String text = Fx.get(caption.text()::getValue);
      if (!text.isEmpty()) {
        print("Pane %d: %s", caption.pane() + 1, text);
      }
    }
    turn();
    print("%n| Panes | Zoom | Frames a second | CPU ms a frame |%n|---|---|---|---|");
    for (Arrangement panes : new Arrangement[] {Arrangement.SIDE_BY_SIDE, Arrangement.SINGLE}) {
      for (int zoom : new int[] {1, 3}) {
        act(() -> model.display().arrange(panes));
        act(model.display()::fit);
        act(() -> model.display().zoomBy(zoom));
        var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long before = system.getProcessCpuTime();
        double frames = turn();
        double cpu = (system.getProcessCpuTime() - before) / 1e6 / frames;
        print("| %s | %d | %.0f | %.0f |", panes.title, zoom, frames / SECONDS, cpu);
      }
    }
  }

  private void seedEverywhere() {
    TextField seeds = find("#tract-seeds-value");
    seeds.setText(String.valueOf(SEEDS));
    seeds.fireEvent(new ActionEvent());
    Menu seed = (Menu) this.<MenuButton>find("#region-sources").getItems().get(0);
    seed.getItems().get(seed.getItems().size() - 1).fire();
  }

  /** Turns the head in every pulse, and counts the pulses in which the picture is a new one. */
  private int turn() throws InterruptedException {
    var turning =
        new AnimationTimer() {
          int frames;
          int last;

          @Override
          public void handle(long now) {
            int seen =
                fingerprint(OrbitReport.this.<ImageView>find("#orbit-1 .image-view").getImage());
            frames += seen == last ? 0 : 1;
            last = seen;
            model.display().moveCursor(1, 0);
          }
        };
    Fx.run(turning::start);
    Thread.sleep(1000L * SECONDS);
    Fx.run(turning::stop);
    // Long enough for the view to come to rest.
    Thread.sleep(1000);
    return Fx.get(() -> turning.frames);
  }

  private static int fingerprint(Image image) {
    int[] row = new int[(int) image.getWidth()];
    Arrays.setAll(row, x -> image.getPixelReader().getArgb(x, (int) image.getHeight() / 2));
    return Arrays.hashCode(row);
  }

  private void act(Runnable action) {
    Fx.run(action);
    Fx.run(
        () -> {
          stage.getScene().getRoot().applyCss();
          stage.getScene().getRoot().layout();
        });
    Fx.awaitFalse(model.activities().working());
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller knows the node.
  private <N extends Node> N find(String query) {
    return (N) stage.getScene().lookup(query);
  }
}
