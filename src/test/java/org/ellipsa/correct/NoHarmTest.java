package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.Test;

class NoHarmTest {
  private static final GradientTable SHELL = MovingHead.table(13, 1000);

  @Test
  void leavesAStillHeadAsItIs() {
    DiffusionImages scan = new MovingHead(MovingHead.axial(32), SHELL).scan();
    CorrectedImages corrected = Scans.correct(scan);
    assertThat(corrected.images()).isSameAs(scan);
    assertThat(corrected.report().isMotionMeasured()).isTrue();
    assertThat(corrected.report().largestDisplacement()).isLessThan(0.5);
    assertThat(corrected.report().notices()).singleElement().asString().contains("not resampled");
    assertThat(corrected.report().warnings()).isEmpty();
    assertThat(Scans.correct(scan, "none").images()).isSameAs(scan);
    assertThat(Scans.correct(scan, "motion").report().applied()).containsExactly(Correction.MOTION);
  }

  @Test
  void doesNotCorrectTwice() {
    DiffusionImages scan =
        new MovingHead(MovingHead.axial(32), SHELL).from(6, 2, 1, -2, 3, 0, 2).scan();
    CorrectedImages once = Scans.correct(scan);
    DiffusionImages written = once.completed(Scans.fit(once.images()), Scans.WORKERS);
    assertThat(once.report().applied()).contains(Correction.MOTION);
    assertThat(Scans.correct(written).report().applied()).isEmpty();
  }

  @Test
  void isNotLedAstrayByTheFibresOfACoarseMaskedBrain() {
    Acquisition acquisition = new Acquisition(5, 5, 5, 30, 1000, 12, 1, false);
    Phantom phantom = Phantom.scan(acquisition, Scans.WORKERS, Progress.NONE);
    DiffusionImages scan =
        new DiffusionImages(phantom.truth().grid(), phantom.images(), phantom.gradients());
    assertThat(Scans.correct(scan).images()).isSameAs(scan);
  }

  @Test
  void takesCrossingFibresAlongASpiralTableForNoDrift() {
    Acquisition acquisition = new Acquisition(5, 5, 5, 40, 3000, 20, 1, false);
    Phantom phantom = Phantom.scan(acquisition, Scans.WORKERS, Progress.NONE);
    DiffusionImages scan =
        new DiffusionImages(phantom.truth().grid(), phantom.images(), phantom.gradients());
    assertThat(Scans.correct(scan, "drift,outliers").images()).isSameAs(scan);
  }

  @Test
  void saysThatASingleSliceCannotBeAligned() {
    DiffusionImages scan =
        new MovingHead(MovingHead.axial(1), SHELL).from(6, 2, 0, 0, 0, 0, 0).scan();
    CorrectedImages corrected = Scans.correct(scan);
    assertThat(corrected.images()).as("%s", corrected.report().findings()).isSameAs(scan);
    assertThat(corrected.report().warnings()).singleElement().asString().contains("too few slices");
    assertThat(corrected.report().motionTable("a").lines().skip(1))
        .allMatch(row -> row.startsWith("n/a\tn/a\t"));
  }

  @Test
  void leavesShapesThatHoldNoPoseAsTheyAre() {
    Grid grid = Grid.aligned(26, 24, 9, 2, 2, 2);
    IntPredicate cylinder =
        voxel ->
            Math.hypot(grid.coordinate(voxel, 0) - 12.4, grid.coordinate(voxel, 1) - 11.7) < 10;
    for (int count : new int[] {8, 13, 31}) {
      for (IntPredicate shape : new IntPredicate[] {cylinder, voxel -> true}) {
        DiffusionImages scan = water(grid, MovingHead.table(count, 1000), shape);
        CorrectedImages corrected = Scans.correct(scan);
        assertThat(corrected.images()).isSameAs(scan);
        assertThat(corrected.report().isTooRestless()).isFalse();
      }
    }
  }

  @Test
  void bearsEmptyImagesAndWildValues() {
    Grid grid = Grid.aligned(12, 12, 12, 2, 2, 2);
    DiffusionImages empty = new DiffusionImages(grid, new float[13][grid.voxelCount()], SHELL);
    assertThat(Scans.correct(empty).images()).isSameAs(empty);

    DiffusionImages scan =
        new MovingHead(MovingHead.axial(32), SHELL).from(6, 3, 0, 0, 0, 0, 0).scan();
    int middle = scan.grid().index(18, 20, 16);
    scan.image(2)[middle] = 1e30f;
    scan.image(3)[middle + 1] = Float.POSITIVE_INFINITY;
    scan.image(4)[middle + 2] = Float.NaN;
    Arrays.fill(scan.image(9), 0);
    CorrectedImages corrected = Scans.correct(scan);
    assertThat(corrected.report().applied()).containsExactly(Correction.MOTION);
    assertThat(corrected.report().translation(7)[0]).isBetween(2.7, 3.3);
    assertThat(corrected.images().image(2)[middle + 3]).isBetween(0f, 2000f);
  }

  @Test
  void takesASeriesThatGivesNoTensor() {
    DiffusionImages scan =
        new MovingHead(MovingHead.axial(32), MovingHead.table(6, 0, 0, 1000, 1000, 1000))
            .from(2, 3, 0, 0, 0, 0, 0)
            .scan();
    assertThat(Scans.correct(scan.only(new int[] {0})).report().applied()).isEmpty();
    assertThat(Scans.correct(scan.only(new int[] {3, 4, 5})).report().applied()).isEmpty();
    CorrectionReport unweighted = Scans.correct(scan.only(new int[] {0, 1, 2})).report();
    assertThat(unweighted.applied()).containsExactly(Correction.MOTION);
    assertThat(unweighted.translation(2)[0]).isBetween(2.8, 3.2);
  }

  private static DiffusionImages water(Grid grid, GradientTable table, IntPredicate shape) {
    Random random = new Random(1);
    float[][] images = new float[table.size()][grid.voxelCount()];
    for (int image = 0; image < images.length; image++) {
      for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
        double signal = shape.test(voxel) ? 1000 * Math.exp(-1.9e-3 * table.bValue(image)) : 0;
        images[image][voxel] =
            (float) Math.hypot(signal + 30 * random.nextGaussian(), 30 * random.nextGaussian());
      }
    }
    return new DiffusionImages(grid, images, table);
  }
}
