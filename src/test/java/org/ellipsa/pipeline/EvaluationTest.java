package org.ellipsa.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ellipsa.pipeline.SimulatedScan.WORKERS;
import static org.ellipsa.volume.Progress.NONE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.measure.internal.heldout.HeldOutGain;
import org.ellipsa.measure.internal.heldout.ScoredVoxels;
import org.ellipsa.scan.Result;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluationTest {
  private static final TensorField TRUTH = SimulatedScan.bundles(Grid.aligned(22, 22, 12, 2, 2, 2));
  private static final Settings AFFINE = Settings.of(Methods.named("affine"));
  private static final Settings BLURRING = AFFINE.with("iterations", 30).with("kappa", 1);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "12, 15, 1000, 1000",
    "30, 8, 1000, 1000",
    "64, 25, 1000, 1000",
    "40, 12, 1000, 2500"
  })
  void readsTheTrueGainOfGoodAndHarmfulSettings(int directions, double snr, double low, double high)
      throws IOException {
    PreparedScan scan = open(SimulatedScan.table(directions, low, high), snr);
    Evaluation evaluation = Evaluation.of(scan, WORKERS, NONE);

    for (Settings settings : Arrays.asList(Settings.of(Methods.standard()), AFFINE, BLURRING)) {
      double truth = SimulatedScan.trueGain(scan.result(), settings, TRUTH);
      // Signals weigh gross blur less than tensors do, so a small gain is held to a difference.
      assertThat(evaluation.gain(settings, NONE))
          .as("%s", settings)
          .isCloseTo(truth, within(Math.max(0.3 * truth, 0.1)));
    }
  }

  @Test
  void anImageThatWasLeftOutWholeIsNeitherHiddenNorTakenForNoise() throws IOException {
    DiffusionImages images = SimulatedScan.of(TRUTH, SimulatedScan.table(13, 1000), 15);
    Result whole = open(images, "dwi.nii").result();
    Arrays.fill(images.image(1), Float.NaN);
    Result scan = whole.scan().with(images).fit(NONE);
    HeldOutGain gains = HeldOutGain.of(scan, WORKERS, NONE);

    for (Settings settings : List.of(Settings.of(Methods.standard()), AFFINE)) {
      int[] voxels = ScoredVoxels.interior(scan.field().foreground()).voxels();
      double truth =
          SimulatedScan.shapeError(scan.field(), TRUTH, voxels)
              / SimulatedScan.shapeError(scan.filter(settings, NONE).field(), TRUTH, voxels);
      assertThat(truth).isBetween(1.5, 10.0);
      assertThat(gains.gain(settings, NONE)).isCloseTo(truth, within(0.3 * truth));
    }
  }

  @Test
  void aFilterThatDoesNothingGainsExactlyOne() throws IOException {
    assertThat(Evaluation.of(usual(), WORKERS, NONE).gain(AFFINE.with("iterations", 0), NONE))
        .isEqualTo(1);
  }

  @Test
  void theGainIsTheSameOnAnyNumberOfThreads() throws IOException {
    PreparedScan scan = usual();

    assertThat(Evaluation.of(scan, new Workers(3), NONE).gain(AFFINE, NONE))
        .isEqualTo(Evaluation.of(scan, new Workers(1), NONE).gain(AFFINE, NONE));
  }

  @Test
  void slicesThatWereLeftOutDoNotMoveTheGain() throws IOException {
    DiffusionImages whole = SimulatedScan.of(TRUTH, SimulatedScan.table(20, 1000), 15);
    double expected = Evaluation.of(open(whole, "whole.nii"), WORKERS, NONE).gain(AFFINE, NONE);
    int area = TRUTH.grid().stride(2);
    for (int image = 1; image <= 12; image++) {
      // Slice 3 keeps only nine directions, and each of the next lacks one.
      int slice = image <= 11 ? 3 : 2;
      Arrays.fill(whole.image(image), slice * area, (slice + 1) * area, Float.NaN);
      Arrays.fill(
          whole.image(image + 8), (4 + image % 6) * area, (5 + image % 6) * area, Float.NaN);
    }

    assertThat(Evaluation.of(open(whole, "gaps.nii"), WORKERS, NONE).gain(AFFINE, NONE))
        .isCloseTo(expected, withinPercentage(15));
  }

  @Test
  void tuningTurnsHarmIntoATrueGainAndKeepsTheUsersChoices() throws IOException {
    PreparedScan scan = usual();
    Settings start = BLURRING.with("slices", "axial");

    Settings tuned = Evaluation.of(scan, WORKERS, NONE).tuned(start, NONE);

    assertThat(SimulatedScan.trueGain(scan.result(), start, TRUTH)).isLessThan(0.8);
    assertThat(SimulatedScan.trueGain(scan.result(), tuned, TRUTH))
        .isGreaterThan(
            SimulatedScan.trueGain(scan.result(), AFFINE.with("slices", "axial"), TRUTH));
    assertThat(tuned.asMap()).containsEntry("slices", "axial").doesNotContainKey("step");
  }

  @Test
  void aCancelledJudgementLeavesNothingBehind() throws IOException {
    PreparedScan scan = usual();
    Evaluation evaluation = Evaluation.of(scan, WORKERS, NONE);

    assertThatThrownBy(
            () ->
                evaluation.gain(
                    AFFINE,
                    fraction -> {
                      if (fraction > 0.5) {
                        throw new CancellationException();
                      }
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(evaluation.gain(AFFINE, NONE))
        .isEqualTo(Evaluation.of(scan, WORKERS, NONE).gain(AFFINE, NONE));
  }

  @Test
  void saysWhyItCannotJudge() throws IOException {
    PreparedScan nine = open(SimulatedScan.table(9, 1000), 15);
    TensorField speck = SimulatedScan.bundles(Grid.aligned(8, 8, 6, 2, 2, 2));
    PreparedScan small = open(SimulatedScan.of(speck, SimulatedScan.table(20, 1000), 15), "b.nii");

    assertThat(Evaluation.obstacle(nine).orElseThrow()).contains("too few directions", "has 9");
    assertThat(Evaluation.obstacle(small).orElseThrow()).contains("too little tissue");
    assertThatThrownBy(() -> Evaluation.of(nine, WORKERS, NONE)).hasMessageContaining("has 9");
  }

  @Test
  void sixDirectionsCanBeJudgedOnlyIfEachIsRepeated() throws IOException {
    DiffusionImages six = SimulatedScan.of(TRUTH, SimulatedScan.table(6, 1000), 15);
    GradientTable twice = six.only(new int[] {0, 1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6}).table();
    GradientTable oneAlone = six.only(new int[] {0, 1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 5}).table();

    assertThat(Evaluation.obstacle(open(SimulatedScan.of(TRUTH, twice, 15), "a.nii"))).isEmpty();
    assertThat(Evaluation.obstacle(open(SimulatedScan.of(TRUTH, oneAlone, 15), "b.nii")))
        .hasValueSatisfying(reason -> assertThat(reason).contains("distinct directions"));
  }

  @ParameterizedTest
  @CsvSource({
    "2.08, false, Worth a scan 2.1 times as long",
    "0.97, false, About as good as no filter",
    "0.9, true, Does harm: worse than no filter",
    "20, false, Removes nearly all noise",
    "NaN, false, Cannot be judged: the scan shows no noise"
  })
  void putsAGainInWords(double gain, boolean harm, String words) {
    assertThat(Evaluation.describe(gain)).isEqualTo(words);
    assertThat(Evaluation.isHarm(gain)).isEqualTo(harm);
  }

  private PreparedScan usual() throws IOException {
    return open(SimulatedScan.table(20, 1000), 20);
  }

  private PreparedScan open(GradientTable table, double snr) throws IOException {
    return open(SimulatedScan.of(TRUTH, table, snr), "dwi.nii");
  }

  private PreparedScan open(DiffusionImages images, String name) throws IOException {
    Path file = SimulatedScan.write(images, folder.resolve(name));
    ReadOptions whole = ReadOptions.automatic().withAutomaticForeground(false);
    return Pipeline.open(file, whole, Corrections.NONE, WORKERS, NONE);
  }
}
