package org.ellipsa.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.study.StudyTest.RECIPE;
import static org.ellipsa.study.StudyTest.SETTINGS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.pipeline.Evaluation;
import org.ellipsa.pipeline.Pipeline;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a study says of raw scans: their motion and their gain. */
class RawStudyTest {
  private static final Workers ONE = new Workers(1);

  @TempDir Path in;
  @TempDir Path out;

  @Test
  void restlessSubjectsComeFirstAndTheWorstIsNotToBeTrusted() throws IOException {
    Scans.writeRaw(in.resolve("a.nii"), images -> {});
    Scans.writeRaw(in.resolve("b.nii"), images -> darken(images, 8));
    Scans.writeRaw(in.resolve("c.nii"), images -> darken(images, 32));
    Scans.write(in.resolve("tensors.nii"));

    run(RECIPE.withCorrections(Corrections.parse("slices")));

    assertThat(Summary.column(out, "motion"))
        .containsExactly(
            entry("c.nii", "too restless"),
            entry("b.nii", "restless"),
            entry("a.nii", ""),
            entry("tensors.nii", ""));
    Map<String, String> leftOut = Summary.column(out, "slices_left_out_percent");
    assertThat(Double.valueOf(leftOut.get("b.nii")))
        .isCloseTo(100.0 * 8 / (17 * Scans.HEAD_GRID.size(2)), within(1e-3));
    assertThat(leftOut).contains(entry("a.nii", "0.000"), entry("tensors.nii", ""));
    assertThat(Files.readString(out.resolve("report.html")))
        .containsSubsequence(
            "Not usable</span> <bdi>c.nii", "Usable with care</span> <bdi>b.nii", "<bdi>a.nii");
  }

  @Test
  void aMovedHeadIsCorrectedUnaskedAndItsDisplacementIsReported() throws IOException {
    Scans.writeRaw(in.resolve("a.nii"), images -> shift(images, 9, 1));

    run(RECIPE);

    CSVRecord row = Summary.of(out).get(0);
    assertThat(row.get("corrections")).isEqualTo("auto");
    assertThat(row.get("motion")).endsWith("restless");
    assertThat(Double.valueOf(row.get("largest_displacement_mm"))).isCloseTo(6, within(1.5));
    assertThat(Double.valueOf(row.get("mean_displacement_mm")))
        .isCloseTo(6 * 8 / 17.0, within(1.0));
  }

  @Test
  void theGainIsThatOfEvaluateAndAskingForItLaterMeasuresIt() throws IOException {
    Path raw = Scans.writeRaw(in.resolve("a.nii"), images -> {});
    Scans.write(in.resolve("tensors.nii"));
    Recipe plain = RECIPE.withCorrections(Corrections.NONE);
    run(plain);
    assertThat(Summary.column(out, "held_out_gain").values()).containsOnly("");
    assertThat(Summary.column(out, "mean_displacement_mm").values()).containsOnly("");

    run(plain.withGain());

    PreparedScan scan = Pipeline.open(raw, ReadOptions.automatic(), ONE, Progress.NONE);
    double gain = Evaluation.of(scan, ONE, Progress.NONE).gain(SETTINGS, Progress.NONE);
    Map<String, String> gains = Summary.column(out, "held_out_gain");
    assertThat(Double.valueOf(gains.get("a.nii"))).isCloseTo(gain, within(1e-3));
    assertThat(gains.get("tensors.nii")).isEmpty();
  }

  /** Moves the head along x by whole voxels, from one image on. */
  private static void shift(float[][] images, int from, int voxels) {
    for (int image = from; image < images.length; image++) {
      System.arraycopy(images[image], 0, images[image], voxels, images[image].length - voxels);
    }
  }

  /** Takes the signal from some slices in the middle of the head, each in another image. */
  private static void darken(float[][] images, int count) {
    int area = Scans.HEAD_GRID.size(0) * Scans.HEAD_GRID.size(1);
    for (int i = 0; i < count; i++) {
      int slice = Scans.HEAD_GRID.size(2) / 4 + (i + 5 * (i / 16)) % (Scans.HEAD_GRID.size(2) / 2);
      for (int voxel = slice * area; voxel < (slice + 1) * area; voxel++) {
        images[1 + i % 16][voxel] *= 0.2f;
      }
    }
  }

  private void run(Recipe recipe) throws IOException {
    assertThat(Study.of(List.of(in), out, recipe).run(Shard.ALL, ONE, line -> {}, Progress.NONE))
        .isZero();
  }
}
