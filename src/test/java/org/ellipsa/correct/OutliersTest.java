package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.correct.Scans.scale;

import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutliersTest {
  private static final Grid GRID = MovingHead.axial(28);
  private static final DiffusionImages STILL =
      new MovingHead(GRID, MovingHead.table(17, 1000)).scan();
  private static final CorrectedImages UNTOUCHED = Scans.correct(STILL);
  private static final String ROBUST = "auto:slices,gain,drift,outliers";

  @ParameterizedTest
  @EnumSource(Spoilage.class)
  void removesTheErrorOfEachArtefact(Spoilage kind) {
    Mask brain = Mask.where(GRID, voxel -> STILL.image(0)[voxel] > 800);
    assertThat(UNTOUCHED.images()).isSameAs(STILL);
    assertThat(kind.of(STILL, brain, 1).shareRemoved(UNTOUCHED)).isGreaterThan(0.95);
  }

  @Test
  void takesNoBadImageForMotionAndCorrectsTheMotionBesideIt() {
    DiffusionImages scan = new MovingHead(GRID, STILL.table()).from(9, 0, 1.5, 0, 0, 0, 0).scan();
    scale(scan.image(4), 0.5f, voxel -> GRID.coordinate(voxel, 2) < 14);
    scale(scan.image(6), 0.02f, voxel -> GRID.coordinate(voxel, 2) > 8);
    CorrectionReport report = Scans.correct(scan).report();
    assertThat(report.applied()).containsExactly(Correction.MOTION, Correction.OUTLIERS);
    assertThat(report.displacement(4)).isCloseTo(report.displacement(3), within(0.15));
    assertThat(report.displacement(6)).isLessThan(0.5);
    assertThat(report.translation(12)[1]).isCloseTo(1.5, within(0.2));
    assertThat(IntStream.range(0, 28).filter(slice -> report.isLeftOut(4, slice)))
        .containsExactlyElementsOf(IntStream.range(0, 14).boxed().toList());
    assertThat(Scans.codes(report.findings()))
        .contains("outliers-left-out", "many-outliers")
        .doesNotContain("excessive-motion", "excessive-outliers");
  }

  @Test
  void findsARunOfSlicesAcrossAnyVoxelAxis() {
    for (int axis = 0; axis < 3; axis++) {
      int across = axis;
      DiffusionImages scan = Scans.copy(STILL);
      scale(scan.image(7), 0.6f, voxel -> Math.abs(GRID.coordinate(voxel, across) - 15) <= 3);
      CorrectionReport report = Scans.correct(scan, ROBUST).report();
      assertThat(report.sliceAxis()).isEqualTo(axis);
      assertThat(report.slicesLeftOut()).isEqualTo(7);
      assertThat(Corrector.inspect(scan, Scans.WORKERS))
          .singleElement()
          .asString()
          .contains("7 slices of image 8");
    }
  }

  @Test
  void judgesASliceOnEachSideOfTheLimit() {
    DiffusionImages scan = Scans.copy(STILL);
    scale(scan.image(3), 1.12f, voxel -> GRID.coordinate(voxel, 2) == 10);
    scale(scan.image(5), 1.24f, voxel -> GRID.coordinate(voxel, 2) == 16);
    CorrectionReport report = Scans.correct(scan, ROBUST).report();
    assertThat(report.slicesLeftOut()).isEqualTo(1);
    assertThat(report.shareLeftOut(5, 16)).isEqualTo(1);
  }

  @Test
  void findsStripesOfAnyFrequency() {
    DiffusionImages scan = Scans.copy(STILL);
    double[][] waves = {{0.5, -0.6}, {2.9, 0.3}, {0, 1.7}};
    for (int i = 0; i < waves.length; i++) {
      for (int at = 0; at < GRID.stride(2); at++) {
        double phase = waves[i][0] * GRID.coordinate(at, 0) + waves[i][1] * GRID.coordinate(at, 1);
        scan.image(2 + i)[at + (10 + 3 * i) * GRID.stride(2)] *=
            (float) (1 + 0.35 * Math.cos(phase));
      }
    }
    CorrectionReport report = Scans.correct(scan).report();
    assertThat(report.slicesLeftOut()).isEqualTo(3);
    assertThat(report.isLeftOut(2, 10) && report.isLeftOut(3, 13) && report.isLeftOut(4, 16))
        .isTrue();
  }

  @Test
  void leavesOutOnlyThePartOfASliceThatLostItsSignal() {
    DiffusionImages scan = Scans.copy(STILL);
    scale(
        scan.image(11),
        0.4f,
        voxel ->
            GRID.coordinate(voxel, 2) == 12
                && Math.hypot(GRID.coordinate(voxel, 0) - 16, GRID.coordinate(voxel, 1) - 21)
                    < 4.5);
    CorrectedImages corrected = Scans.correct(scan, "outliers");
    CorrectionReport report = corrected.report();
    assertThat(report.slicesLeftOut()).isZero();
    assertThat(report.shareLeftOut(11, 12)).isBetween(0.08, 0.35);
    assertThat(report.shareLeftOut(11, 13)).isZero();
    assertThat(report.isLeftOut(11, 16, 21, 12)).isTrue();
    assertThat(corrected.images().image(11)[GRID.index(16, 21, 12)]).isNaN();
    assertThat(corrected.images().image(10)).isSameAs(scan.image(10));
  }

  @Test
  void leavesOutTheFirstOfFourUnweightedImagesIfItIsTooBright() {
    DiffusionImages scan =
        new MovingHead(
                GRID,
                MovingHead.table(
                    16, 0, 0, 0, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000,
                    1000))
            .scan();
    DiffusionImages sound = Scans.copy(scan);
    scale(scan.image(0), 1.2f, voxel -> true);
    CorrectedImages corrected = Scans.correct(scan);
    assertThat(corrected.report().applied()).containsExactly(Correction.OUTLIERS);
    assertThat(corrected.report().isImageLeftOut(0)).isTrue();
    assertThat(Scans.errors(corrected.images(), sound).mdRmse())
        .isLessThan(Scans.errors(scan, sound).mdRmse() / 5);
  }

  @Test
  void warnsOfTwoUnweightedImagesThatDisagree() {
    DiffusionImages scan =
        Scans.copy(STILL.only(IntStream.range(-1, 17).map(i -> Math.max(i, 0)).toArray()));
    scale(scan.image(0), 1.2f, voxel -> true);
    assertThat(Scans.codes(Scans.correct(scan, ROBUST).report().findings()))
        .containsExactly("unlike-baselines");
  }

  @Test
  void scalesRunsBesideABadImageAndADrift() {
    DiffusionImages scan = Scans.copy(STILL);
    for (int image = 0; image < scan.count(); image++) {
      scale(
          scan.image(image),
          (image < 9 ? 1 : 1.3f) * (1 - 0.004f * image) * (image == 4 ? 0.5f : 1),
          voxel -> true);
    }
    CorrectionReport report = Scans.correct(scan, ROBUST).report();
    assertThat(report.isImageLeftOut(4)).isTrue();
    assertThat(report.gain(8)).isEqualTo(1);
    assertThat(report.gain(9)).isCloseTo(1.3, within(0.03));
    assertThat(report.drift()).isCloseTo(-0.064, within(0.02));
  }

  @Test
  void correctsADriftOnlyIfItIsClear() {
    for (double drift : new double[] {-0.005, 0.05, -0.25}) {
      DiffusionImages scan = Scans.copy(STILL);
      for (int image = 0; image < scan.count(); image++) {
        scale(scan.image(image), (float) (1 + drift * image / 16), voxel -> true);
      }
      CorrectionReport report = Scans.correct(scan, ROBUST).report();
      assertThat(report.drift()).isCloseTo(Math.abs(drift) > 0.01 ? drift : 0, within(0.004));
      assertThat(report.applied()).isSubsetOf(Correction.DRIFT);
      assertThat(Corrector.screen(scan, Scans.WORKERS)).hasSize(Math.abs(drift) > 0.03 ? 1 : 0);
    }
  }

  @Test
  void distrustsAScanWhoseImagesAreMostlySpoilt() {
    DiffusionImages scan = Scans.copy(STILL);
    for (int image = 1; image < 9; image++) {
      int first = image % 3 * 9;
      scale(scan.image(image), 0.4f, voxel -> (GRID.coordinate(voxel, 2) - first + 9) / 9 == 1);
    }
    assertThat(Scans.codes(Scans.correct(scan, "outliers").report().findings()))
        .contains("excessive-outliers");
  }
}
