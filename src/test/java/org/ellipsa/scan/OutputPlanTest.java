package org.ellipsa.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.ellipsa.released.Released;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All outputs of a run are checked together, and appear together. */
class OutputPlanTest {
  private static Result corrected;

  @TempDir Path folder;

  @BeforeAll
  static void correct() throws IOException {
    ScanRequest request =
        ScanRequest.of(Released.MOVED_SCAN).withCorrections(Corrections.parse("motion"));
    corrected = Scan.open(request, new Workers(2), Progress.NONE);
  }

  private static OutputPlan plan() {
    return OutputPlan.sparing(InputFiles.none(), false);
  }

  @Test
  void oneFailureLeavesNoFile() {
    OutputPlan plan =
        plan()
            .tensors(folder.resolve("t.nii"), null)
            .map(
                folder.resolve("m.nii"),
                result -> {
                  throw new FileException(result.scan().path(), "has no such map.");
                });

    assertThatThrownBy(() -> plan.write(corrected, Progress.NONE))
        .hasMessageEndingWith("has no such map.");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void twoOutputsCannotShareAName() {
    OutputPlan plan =
        plan().tensors(folder.resolve("t.nii"), null).images(folder.resolve("./t.nii"));

    assertThatThrownBy(plan::check).hasMessageContaining("named for two results");
  }

  @Test
  void theMotionsLegendHasBothNames() throws IOException {
    assertThat(plan().motion(folder.resolve("motion.tsv")).write(corrected, Progress.NONE))
        .isEmpty();

    assertThat(folder.resolve("motion.json"))
        .hasSameTextualContentAs(folder.resolve("motion.tsv.json"));
  }

  @Test
  void theLegendGivesWayToTheResultsSidecar() throws IOException {
    List<Notice> notices =
        plan()
            .motion(folder.resolve("t.tsv"))
            .tensors(folder.resolve("t.nii"), null)
            .write(corrected, Progress.NONE);

    assertThat(notices).singleElement().matches(notice -> notice.is(FileNotice.JSON_NOT_WRITTEN));
    assertThat(Sidecar.of(folder.resolve("t.nii"))).isPresent();
    assertThat(folder.resolve("t.tsv.json")).exists();
  }

  @Test
  void correctedImagesKeepTheirPhaseEncoding() throws IOException {
    Path scan = Released.V1_1_0.copy("study/in/b", folder).resolve("dwi.nii.gz");
    Files.writeString(
        scan.resolveSibling("dwi.json"),
        """
        {"PhaseEncodingDirection": "j-", "EffectiveEchoSpacing": 0.0005, "ReconMatrixPE": 101,
         "SliceTiming": [0, 0.5, 1], "SliceEncodingDirection": "k-", "PatientName": "Doe"}
        """);
    Result result =
        Scan.open(
            ScanRequest.of(scan).withCorrections(Corrections.parse("slices")),
            new Workers(2),
            Progress.NONE);
    plan().images(folder.resolve("out.nii")).write(result, Progress.NONE);

    Protocol written =
        Scan.inspect(ScanRequest.of(folder.resolve("out.nii")), new Workers(2), Progress.NONE)
            .protocol();
    assertThat(written.phaseEncoding()).contains(new PhaseEncoding(1, -1));
    assertThat(written.readoutTime()).hasValue(0.05);
    assertThat(written.sliceTiming()).containsExactly(1.0, 0.5, 0.0);
    assertThat(folder.resolve("out.json")).content().doesNotContain("Doe");
  }

  @Test
  void aFolderThatCannotBeListedIsNotTakenForAnEmptyOne() throws IOException {
    // Permissions do not bind the superuser, but a loop of links stops anyone.
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));

    assertThatThrownBy(() -> ImagePaths.entries(loop)).hasMessageContaining("cannot be listed");
    assertThat(ImagePaths.entries(folder.resolve("absent"))).isEmpty();
  }
}
