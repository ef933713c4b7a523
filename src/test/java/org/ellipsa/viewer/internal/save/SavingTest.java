package org.ellipsa.viewer.internal.save;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Flip;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.MapWriter;
import org.ellipsa.io.Presets;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.Target;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.viewer.internal.display.ViewState;
import org.ellipsa.viewer.internal.model.Exports;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;

class SavingTest extends ModelFixture {
  private static final Settings TUNED = SPLIT.with("iterations", 3).with("kappa-flat", 0.123456789);

  @Test
  void whatIsShownIsSaved() throws IOException {
    Path out = folder.resolve("out.nii.gz");
    user.files.add(out);
    act(model.saves()::saveResult);
    Scans.assertSame(Scans.read(out).field(), middle.content().get().field());
    assertThat(model.status().get()).isEqualTo("Saved out.nii.gz.");
    assertThat(user.suggestions)
        .containsExactly(
            folder.resolve("scan_" + middle.settings().get().method().name() + ".nii"));
  }

  @Test
  void aSaveNeverCancelsAnotherAndAFailureStopsNoOther() throws IOException {
    CompletableFuture<Boolean> go = new CompletableFuture<>();
    user.files.addAll(
        List.of(
            folder.resolve("a.nii"),
            folder.resolve("no/b.nii"),
            folder.resolve("c.nii"),
            folder.resolve("a.nii")));
    Fx.run(
        () -> {
          model
              .saves()
              .writes()
              .start(
                  "first",
                  progress -> {
                    go.join();
                    return List.of();
                  },
                  () -> {});
          IntStream.range(0, 4).forEach(save -> model.saves().saveResult());
        });
    act(() -> go.complete(true));

    assertThat(model.status().get()).isEqualTo("Saved first, a.nii, c.nii.");
    assertThat(user.errors).singleElement().asString().contains("b.nii");
    assertThat(user.questions).containsExactly("replace 1");
    Scans.assertSame(Scans.read(folder.resolve("c.nii")).field(), middle.content().get().field());
  }

  @Test
  void savingWhileStaleSavesThePictureThatFollows() throws IOException {
    Path out = folder.resolve("out.nii");
    user.files.add(out);
    act(
        () -> {
          model.filters().use(TUNED);
          model.saves().saveResult();
        });
    assertThat(middle.content().get().asked()).isEqualTo(TUNED);
    Scans.assertSame(Scans.read(out).field(), middle.content().get().field());
    assertThat(Sidecar.of(out).orElseThrow().settings()).containsEntry("iterations", "3");
    assertThat(model.filters().unsaved()).isEmpty();
  }

  @Test
  void everyConventionIsWrittenUnderItsOwnExtension() throws IOException {
    for (Target target : Target.values()) {
      user.files.add(folder.resolve(target.toString()));
      act(() -> model.saves().target().set(Optional.of(target)));
      act(model.saves()::saveResult);
      Path out = folder.resolve(target + (target == Target.NRRD ? ".nrrd" : ".nii"));
      assertThat(Scans.read(out).convention()).isEqualTo(target.convention());
    }
  }

  @Test
  void anAddedExtensionNeverReplacesAFileUnasked() throws IOException {
    Path earlier = Files.writeString(folder.resolve("out.nii"), "earlier");
    user.files.addAll(List.of(folder.resolve("out"), folder.resolve("out.gz")));
    act(model.saves()::saveResult);
    act(model.saves()::saveResult);
    assertThat(user.questions).containsExactly("replace 1", "replace 1");
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void theInputIsNeverWrittenOver() throws IOException {
    byte[] before = Files.readAllBytes(input);
    user.files.add(input);
    act(model.saves()::saveResult);
    assertThat(user.errors).hasSize(1);
    assertThat(input).hasBinaryContent(before);
  }

  @Test
  void noOtherFileThatWasReadIsWrittenOver() throws IOException {
    Grid grid = Scans.noisy().grid();
    float[] inside = new float[grid.voxelCount()];
    Arrays.fill(inside, 1);
    Path mask = folder.resolve("maps_FA.nii.gz");
    ImageWriter.write(grid, new float[][] {inside}, mask, false, Scans.WORKERS);
    Path truth = Scans.write(Scans.truth(), folder.resolve("truth.nii"));
    Path preset = folder.resolve("p.json");
    Presets.write(TUNED, preset, false);
    Path link = Files.createSymbolicLink(folder.resolve("figure.png"), truth);
    user.files.addAll(List.of(mask, truth, preset));
    act(model.files()::chooseMask);
    act(model.files()::chooseReference);
    act(model.saves()::loadPreset);
    Map<Path, String> before = contents();
    user.replace = true;

    for (Path out : List.of(mask, truth, folder.resolve("p.nii"), folder.resolve("scan.nii.gz"))) {
      user.files.add(out);
      act(model.saves()::saveResult);
    }
    user.files.addAll(List.of(folder.resolve("maps"), folder.resolve("scan.json"), link));
    act(model.saves()::saveMaps);
    act(model.saves()::savePreset);
    act(() -> Exports.saveFigure(model));

    assertThat(user.errors).hasSize(5).allMatch(error -> error.contains("never replaced"));
    // The sidecars of p.nii and scan.nii.gz take other names.
    assertThat(contents()).containsAllEntriesOf(before);
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(
            file, Arrays.hashCode(Files.readAllBytes(file)) + " " + Files.isSymbolicLink(file));
      }
    }
    return contents;
  }

  @Test
  void mapsAreSavedAndReplacedOnlyWithLeave() {
    Path prefix = folder.resolve("maps");
    user.files.addAll(List.of(prefix, prefix));
    act(() -> model.filters().use(TUNED));
    act(model.saves()::saveMaps);
    assertThat(MapWriter.files(prefix)).allMatch(Files::exists);
    assertThat(folder.resolve("maps_FA.json")).content().contains("split", "0.123456789");
    act(model.saves()::saveMaps);
    assertThat(user.questions).containsExactly("replace " + MapWriter.files(prefix).size());
  }

  @Test
  void aPresetCarriesSettingsToAnotherPane() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.json"), "{");
    user.files.addAll(List.of(folder.resolve("mine"), folder.resolve("mine.json"), bad));
    act(() -> model.filters().use(TUNED));
    act(model.saves()::savePreset);
    act(() -> model.filters().select(0));
    act(model.saves()::loadPreset);
    act(model.saves()::loadPreset);
    assertThat(user.errors).singleElement().asString().contains("bad.json");
    Scans.assertSame(
        model.filters().panes().get(0).content().get().field(), middle.content().get().field());
  }

  @Test
  void theFigureHoldsThePanesInSight() throws IOException {
    act(() -> model.display().resize(new PictureSize(200, 200, 1)));
    BufferedImage three = figure();
    act(() -> model.display().arrange(Arrangement.WIPE));
    act(() -> model.preferences().change(now -> now.withTheme(Theme.LIGHT)));
    BufferedImage wipe = figure();

    assertThat((double) three.getWidth() / wipe.getWidth()).isBetween(2.8, 3.1);
    assertThat(three.getHeight()).isGreaterThan(1800);
    assertThat(List.of(three.getRGB(0, 0), wipe.getRGB(0, 0)))
        .containsExactly(0xFF15171C, 0xFFFFFFFF);
  }

  @Test
  void aFigureHasGlyphsOnlyIfTheScreenHas() throws IOException {
    act(() -> model.display().resize(new PictureSize(120, 120, 1)));
    act(model.display()::fit);
    BufferedImage small = figure();
    act(
        () ->
            ViewState.restore(model.display(), Map.of("glyph", "none", "background", "colour-fa")));
    BufferedImage colourFa = figure();

    assertThat(
            Arrays.equals(
                small.getRGB(0, 900, 1800, 1, null, 0, 1800),
                colourFa.getRGB(0, 900, 1800, 1, null, 0, 1800)))
        .isTrue();
  }

  private BufferedImage figure() throws IOException {
    Path file = folder.resolve("figure.png");
    user.files.add(file);
    act(() -> Exports.saveFigure(model));
    return ImageIO.read(file.toFile());
  }

  @Test
  void theCopiedCommandReproducesTheResultInARealShell() throws Exception {
    Path odd = Files.createDirectory(folder.resolve("Zoë's \"scans\" $HOME `id` *; \\ !!"));
    Path scan = Scans.write(Scans.noisy(), odd.resolve("-a b'c\n$(false).nii"));
    Grid grid = Scans.noisy().grid();
    float[] inside = new float[grid.voxelCount()];
    Arrays.fill(inside, 0, inside.length / 2, 1);
    Path mask = odd.resolve("m & m.nii");
    ImageWriter.write(grid, new float[][] {inside}, mask, false, Scans.WORKERS);
    Path saved = folder.resolve("saved.nii");
    act(() -> model.open(scan));
    act(() -> model.reinterpret(how -> how.withFlip(Flip.X).withMask(mask)));
    act(() -> model.filters().use(TUNED.with("slices", "axial")));
    act(() -> model.saves().target().set(Optional.of(Target.MRTRIX)));
    user.files.add(saved);
    act(model.saves()::saveResult);
    act(model.saves()::copyCommand);

    runCopiedCommand();
    assertThat(odd.resolve("-a b'c\n$(false)_split.nii")).hasSameBinaryContentAs(saved);
  }

  @Test
  void powerShellGetsItsOwnQuotes() {
    assertThat(ShellQuoting.POWERSHELL.line(List.of("ellipsa", "C:\\a b\\it's ’x’ $y.nii")))
        .isEqualTo("ellipsa 'C:\\a b\\it''s ’’x’’ $y.nii'");
  }
}
