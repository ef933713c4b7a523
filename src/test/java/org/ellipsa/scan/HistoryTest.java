package org.ellipsa.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Fixtures;
import org.ellipsa.io.Presets;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.notice.Notice;
import org.ellipsa.released.Released;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A result remembers its past through every file that it is written to. */
class HistoryTest {
  private static final Workers WORKERS = new Workers(2);
  private static final Settings AFFINE =
      Settings.of(Methods.named("affine")).with("iterations", 2).with("kappa", 0.5);

  @TempDir Path folder;

  private static Result open(Path file) throws FileException {
    return Scan.open(ScanRequest.of(file), WORKERS, Progress.NONE);
  }

  private Result savedAndRead(Result result, String name) throws FileException {
    result.save(folder.resolve(name), WriteOptions.keep(), Progress.NONE);
    return open(folder.resolve(name));
  }

  @Test
  void aConvertedResultIsStillFilteredAndCorrected() throws IOException {
    ScanRequest request = ScanRequest.of(Released.MOVED_SCAN).withCorrections(Corrections.AUTO_1_1);
    Result filtered = Scan.open(request, WORKERS, Progress.NONE).filter(AFFINE, Progress.NONE);
    Result converted = savedAndRead(savedAndRead(filtered, "a.nii"), "b.mif");

    assertThat(converted.history().steps())
        .extracting(History.Step::operation)
        .containsExactly("read", "correct", "fit", "denoise", "read", "convert", "read");
    assertThat(converted.history().steps().subList(0, 4)).isEqualTo(filtered.history().steps());
    assertThat(converted.history().label()).isEqualTo(filtered.history().label());
    assertThat(converted.history().methods()).isEqualTo(filtered.history().methods());
    assertThat(converted.notices()).anyMatch(notice -> notice.is(ScanNotice.FILTERED_BEFORE));
    assertThat(Presets.corrections(folder.resolve("b.json"))).isEqualTo(Corrections.AUTO_1_1);
    assertThat(Presets.read(folder.resolve("b.json")))
        .isEqualTo(filtered.filtering().orElseThrow().settings());
  }

  @Test
  void aSecondFilterIsWarnedOf() throws IOException {
    Result once =
        open(Fixtures.save(Fixtures.SMALL, folder.resolve("t.nii"))).filter(AFFINE, Progress.NONE);
    Result twice = savedAndRead(once, "once.nii").filter(AFFINE, Progress.NONE);

    assertThat(once.notices()).noneMatch(notice -> notice.is(ScanNotice.ALREADY_FILTERED));
    assertThat(Notice.warnings(twice.notices()))
        .anyMatch(warning -> warning.contains("already filtered"));
    assertThat(twice.history().label().method()).contains(", then ");
  }

  @Test
  void aPlainFitHasOneLabelBeforeAndAfterItIsSaved() throws IOException {
    Result fit = open(Released.MOVED_SCAN);
    History.Label plain = new History.Label("Original", "Not filtered; uncorrected");

    assertThat(fit.history().label()).isEqualTo(plain);
    assertThat(savedAndRead(fit, "fit.nii").history().label()).isEqualTo(plain);
  }

  @Test
  void theVerdictOutlivesTheImages() throws IOException {
    Result fit = open(Released.MOVED_SCAN);

    assertThat(fit.history().verdict().level()).isNotEqualTo(Verdict.Level.USABLE);
    assertThat(savedAndRead(fit, "fit.nii").history().verdict()).isEqualTo(fit.history().verdict());
  }

  @Test
  void aFileThatWasChangedHasAnUnknownHistory() throws IOException {
    savedAndRead(
        open(Fixtures.save(Fixtures.RINGS, folder.resolve("t.nii"))).filter(AFFINE, Progress.NONE),
        "out.nii");
    Result changed = open(Fixtures.save(Fixtures.SMALL, folder.resolve("out.nii")));

    assertThat(changed.history().label().settings()).isEqualTo("History unknown");
    assertThat(open(folder.resolve("t.nii")).history().label().settings())
        .isEqualTo("Not filtered");
  }

  @Test
  void aResultKeepsItsForegroundThroughConversion() throws IOException {
    Path scan = ScanInAir.save(folder, 1);
    Result filtered = open(scan).filter(AFFINE, Progress.NONE);
    int[] foreground = filtered.field().foreground().voxels();
    assertThat(foreground.length).isLessThan(filtered.field().grid().voxelCount() * 3 / 4);

    assertThat(savedAndRead(filtered, "a.nii").field().foreground().voxels()).isEqualTo(foreground);
    ScanRequest whole =
        ScanRequest.of(folder.resolve("a.nii"))
            .withOptions(ReadOptions.automatic().withAutomaticForeground(false));
    Result converted = savedAndRead(Scan.open(whole, WORKERS, Progress.NONE), "b.nrrd");
    assertThat(converted.field().foreground().voxels()).isEqualTo(foreground);
  }

  @Test
  void aFilteredHeadKeepsTheBrainOfItsImages() throws IOException {
    Result filtered = open(TestData.path("scans/uih/dwi.nii.gz")).filter(AFFINE, Progress.NONE);

    assertThat(savedAndRead(filtered, "a.nii").brain().orElseThrow().voxels())
        .isEqualTo(filtered.brain().orElseThrow().voxels());
  }

  @Test
  void tissueThatHardlyDiffusesIsForeground() throws IOException {
    Mask found = open(ScanInAir.save(folder, 0.02)).field().foreground();

    assertThat(IntStream.range(0, ScanInAir.GRID.voxelCount()).filter(ScanInAir::isTissue))
        .allMatch(found::contains);
    assertThat(found.count()).isLessThan(ScanInAir.GRID.voxelCount() * 3 / 4);
  }

  @Test
  void aSidecarOfTheLastReleaseBecomesAHistory() throws IOException {
    Path result = Released.V1_1_0.file("study/out/b/dwi_tensor.nii.gz");
    History history = open(result).history();

    assertThat(history.label())
        .isEqualTo(new History.Label(Methods.standard().title(), "strength 1"));
    assertThat(history.methods().text())
        .contains(
            "Ellipsa 1.1.0",
            "head motion",
            "eddy currents",
            "slice dropout",
            "gain between runs",
            "guided");
    assertThat(history.methods().references()).hasSize(3).isSorted();
    assertThat(Presets.corrections(Released.V1_1_0.file("study/out/b/dwi_tensor.json")))
        .isEqualTo(Corrections.AUTO_1_1);
    assertThat(
            Sidecar.of(result)
                .orElseThrow()
                .isMadeFrom(Released.MOVED_SCAN, ReadOptions.automatic()))
        .isTrue();
  }

  @Test
  void aStoredAutoKeepsItsMeaning() throws IOException {
    Path old = Released.V1_1_0.file("preset.json");
    Path preset = folder.resolve("p.json");
    assertThat(Presets.corrections(old)).isEqualTo(Corrections.AUTO_1_1);

    Presets.write(Presets.read(old), Corrections.AUTO_1_1, preset, false);
    assertThat(preset).hasSameTextualContentAs(old);

    Presets.write(AFFINE, Corrections.AUTO, preset, true);
    assertThat(Presets.corrections(preset)).isEqualTo(Corrections.AUTO);
    assertThat(preset).content().contains("\"version\": 3", "auto:motion,");
  }
}
