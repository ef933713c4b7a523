package org.ellipsa.study;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.ellipsa.study.StudyTest.RECIPE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ellipsa.dwi.internal.phantom.EvenDirections;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No file of a study vanishes, and what normally lies beside a scan is no failure. */
class CandidatesTest {
  private static final int WHOLE = 13;

  @TempDir Path in;
  @TempDir Path out;

  /** The columns are a file's stem, its images, the rows of its own table, and its fate. */
  @ParameterizedTest
  @CsvSource({
    "5_dti_ADC, 1, 0, passed over",
    "5_dti_ADC, 14, 13, passed over",
    "6_ep2d_diff_TRACEW, 2, 0, passed over",
    "7_ep2d_diff_FA, 1, 0, passed over",
    "5_dti_ph, 13, 13, passed over",
    "5_dti_real, 13, 13, passed over",
    "5_dti_imaginary, 13, 13, passed over",
    "4_dti_SBRef, 1, 1, passed over",
    "8_dti_PA, 1, 1, passed over",
    "5_dti.eddy_residuals, 13, 0, passed over",
    "5_dti.nii.gz.eddy_outlier_free_data, 13, 0, passed over",
    "2_T1, 1, 0, passed over",
    "3_rest_bold, 40, 0, passed over",
    "sub-1_acq-ADC_run-1_dwi, 1, 0, passed over",
    "isoWIP_DTI_503, 2, 0, passed over",
    "subject_PH, 13, 13, taken",
    "AD_01, 13, 13, taken",
    "AD_01, 4, 13, fails",
    "9_dti, 13, 13, taken",
    "9_unheard_of, 13, 13, taken",
    "9_dti, 4, 13, fails",
    "9_dti, 6, 13, fails",
    "9_dti, 7, 13, fails",
    "diffusion_tensor, 6, 13, fails",
    "9_unheard_of, 1, 13, fails",
    "9_dti, 4, 4, fails",
    "9_dti, 13, 0, fails"
  })
  void besideAScan(String stem, int images, int rows, String fate) throws IOException {
    scan("5_dti", WHOLE, WHOLE);
    scan(stem, images, rows);

    assertThat(fates(RECIPE))
        .containsOnly(Map.entry("5_dti.nii", "taken"), Map.entry(stem + ".nii", fate));
  }

  @Test
  void whatIsHarmlessBesideAScanFailsWhereItIsAllThatASubjectHas() throws IOException {
    scan("a/dti_AP", WHOLE, WHOLE);
    for (String subject : List.of("a", "b")) {
      scan(subject + "/dti_PA", 1, 1);
      scan(subject + "/clinical", 2, 2);
      Files.writeString(in.resolve(subject + "/clinical.bvec"), "0 0\n0 0\n0 0\n");
    }

    assertThat(fates(RECIPE).values())
        .containsExactly("passed over", "taken", "passed over", "fails", "fails");
  }

  @Test
  void everyBidsSubjectIsNamedInTheMessagesTheTableAndThePage() throws IOException {
    bids("");
    scan("sub-01/dwi/sub-01_dwi", WHOLE, WHOLE);
    scan("sub-02/dwi/sub-02_dwi", 1, 1);
    scan("sub-03/dwi/sub-03_part-real_dwi", WHOLE, WHOLE);
    scan("sub-03/dwi/sub-03_part-imag_dwi", WHOLE, WHOLE);
    scan("sub-04/anat/sub-04_T1w", 1, 0);
    scan("sub-05/dwi/sub-05_dwi", WHOLE, WHOLE);
    Files.delete(in.resolve("sub-05/dwi/sub-05_dwi.nii"));
    List<String> log = new ArrayList<>();

    Study.of(List.of(in), out, RECIPE).run(Shard.ALL, new Workers(1), log::add, Progress.NONE);

    Map<String, String> status = Summary.column(out, "status");
    assertThat(status.values())
        .containsExactly("done", "failed", "failed", "failed", "failed", "passed over");
    assertThat(String.join("\n", log)).contains(status.keySet());
    assertThat(out.resolve("report.html")).content().contains(status.keySet());
    assertThat(Summary.column(out, "reason").values()).filteredOn(String::isEmpty).hasSize(1);
  }

  @Test
  void aStudyDataSetIsEnteredAndItsResultsCanHaveBidsNames() throws IOException {
    bids("");
    bids("rawbids/");
    scan("rawbids/sub-01/dwi/sub-01_acq-low_dwi", WHOLE, WHOLE);

    assertThat(Study.of(List.of(in), out, RECIPE).plan(Shard.ALL).values())
        .containsExactly(out.resolve("sub-01/dwi/sub-01_acq-low_dwi_tensor.nii"));
    assertThat(Study.of(List.of(in), out, RECIPE.withBidsNames()).plan(Shard.ALL).values())
        .containsExactly(out.resolve("sub-01/dwi/sub-01_acq-low_desc-denoised_tensor.nii"));
  }

  @Test
  void aStudyTakesTheRotatedDirectionsThatFitTakesAndNoOtherChunksMask() throws IOException {
    bids("");
    String stem = "sub-01/dwi/sub-01_chunk-";
    scan(stem + "1_dwi", WHOLE, WHOLE);
    scan(stem + "2_dwi", WHOLE, WHOLE);
    scan(stem + "2_desc-brain_mask", 1, 0);
    Files.copy(in.resolve(stem + "2_dwi.bvec"), in.resolve(stem + "2_dwi.eddy_rotated_bvecs"));

    Study.of(List.of(in), out, RECIPE.withMasks("*_mask.nii"))
        .run(Shard.ALL, new Workers(1), line -> {}, Progress.NONE);

    assertThat(Summary.of(out).get(0).get("reason")).contains("has no mask of its own");
    assertThat(Summary.of(out).get(1).get("notices")).contains("eddy_rotated_bvecs");
  }

  @Test
  void aPatternThatLeavesAFolderNoScanSaysSo() throws IOException {
    scan("a/dwi", WHOLE, WHOLE);
    scan("a/other", WHOLE, WHOLE);
    scan("b/DWI", WHOLE, WHOLE);

    assertThat(fates(RECIPE.matching("dwi*")))
        .containsOnly(Map.entry("a/dwi.nii", "taken"), Map.entry("b/DWI.nii", "passed over"));
  }

  @Test
  void aStudyWithoutAScanSaysWhatItPassedOver() throws IOException {
    scan("series", WHOLE, 0);

    assertThatIOException()
        .isThrownBy(() -> fates(RECIPE))
        .withMessageContaining("series.nii: It has no gradient table");
  }

  private Map<String, String> fates(Recipe recipe) throws IOException {
    Study study = Study.of(List.of(in), out, recipe);
    Map<String, String> fates = new TreeMap<>();
    for (Path scan : study.plan(Shard.ALL).keySet()) {
      fates.put(in.relativize(scan).toString().replace('\\', '/'), "taken");
    }
    for (String line : study.remarks(Shard.ALL)) {
      String name = line.replaceFirst("^(Passed over|Will fail:) (.*?): .*", "$2");
      fates.put(name, line.startsWith("Passed") ? "passed over" : "fails");
    }
    return fates;
  }

  private void bids(String folder) throws IOException {
    Files.createDirectories(in.resolve(folder));
    Files.writeString(in.resolve(folder + "dataset_description.json"), "{}");
  }

  /** A b = 0 image and weighted ones, with a table of some rows unless there are none. */
  private void scan(String stem, int images, int rows) throws IOException {
    float[][] volumes = new float[images][Scans.GRID.voxelCount()];
    for (int volume = 0; volume < images; volume++) {
      Arrays.fill(volumes[volume], volume == 0 ? 1000 : 450);
    }
    Files.createDirectories(in.resolve(stem).getParent());
    ImageWriter.write(Scans.GRID, volumes, in.resolve(stem + ".nii"), false, new Workers(1));
    if (rows > 0) {
      Files.writeString(in.resolve(stem + ".bval"), "0" + " 1000".repeat(rows - 1));
      Files.writeString(
          in.resolve(stem + ".bvec"),
          IntStream.range(0, rows - 1)
              .mapToObj(row -> EvenDirections.spread(WHOLE - 1)[row])
              .map(g -> "\n" + g.x() + " " + g.y() + " " + g.z())
              .collect(joining("", "0 0 0", "\n")));
    }
  }
}
