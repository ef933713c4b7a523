package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.correct.MovingHead.vector;
import static org.ellipsa.correct.Scans.scale;

import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;

class BrightnessFaultsTest {
  private static final Grid GRID = MovingHead.axial(28);
  private static final DiffusionImages STILL =
      new MovingHead(GRID, MovingHead.table(20, 1000)).scan();

  @Test
  void leavesOutDarkSlicesAcrossAnyVoxelAxis() {
    for (int axis = 0; axis < 3; axis++) {
      int across = axis;
      DiffusionImages scan = Scans.copy(STILL);
      scale(scan.image(4), 0.4f, voxel -> GRID.coordinate(voxel, across) == 12);
      scale(scan.image(9), 0.6f, voxel -> GRID.coordinate(voxel, across) / 2 == 8);
      CorrectedImages corrected = Scans.correct(scan, "slices");
      CorrectionReport report = corrected.report();
      assertThat(report.sliceAxis()).isEqualTo(axis);
      assertThat(report.slicesLeftOut()).isEqualTo(3);
      assertThat(report.isLeftOut(4, 12) && report.isLeftOut(9, 16) && report.isLeftOut(9, 17))
          .isTrue();
      assertThat(corrected.images().image(4)[GRID.index(12, 12, 12)]).isNaN();
      assertThat(Scans.errors(corrected.images(), STILL).faRmse())
          .isLessThan(Scans.errors(scan, STILL).faRmse() / 5);
      assertThat(Corrector.inspect(scan, Scans.WORKERS))
          .singleElement()
          .asString()
          .startsWith("3 slices of images 5 and 10 lost their signal");
    }
  }

  @Test
  void fillsInADarkSliceThatTheFitCannotSpare() {
    DiffusionImages scan = Scans.copy(STILL);
    scale(scan.image(0), 0.3f, voxel -> GRID.coordinate(voxel, 2) == 12);
    CorrectedImages corrected = Scans.correct(scan, "slices");
    assertThat(corrected.images().image(0)[GRID.index(18, 20, 12)]).isBetween(900f, 2100f);
    assertThat(corrected.report().warnings())
        .singleElement()
        .asString()
        .contains("without image 1");
  }

  @Test
  void distrustsAScanWithManyDarkSlices() {
    DiffusionImages scan = Scans.copy(STILL);
    for (int image = 1; image < scan.count(); image++) {
      int first = 6 + image % 8;
      scale(scan.image(image), 0.3f, voxel -> GRID.coordinate(voxel, 2) == first);
      scale(scan.image(image), 0.3f, voxel -> GRID.coordinate(voxel, 2) == first + 8);
    }
    assertThat(Scans.correct(scan, "slices").report().isTooRestless()).isTrue();
  }

  @Test
  void scalesRunsAlikeWhileTheHeadMoves() {
    DiffusionImages scan = new MovingHead(GRID, STILL.table()).from(7, 3, -2, 2, 0, 3, 0).scan();
    for (int image = 12; image < scan.count(); image++) {
      scale(scan.image(image), 1.25f, voxel -> true);
    }
    CorrectedImages corrected = Scans.correct(scan);
    assertThat(corrected.report().applied()).containsExactly(Correction.MOTION, Correction.GAIN);
    assertThat(corrected.report().gain(11)).isEqualTo(1);
    assertThat(corrected.report().gain(12)).isCloseTo(1.25, within(0.02));
    assertThat(Scans.errors(corrected.images(), STILL).mdRmse()).isLessThan(0.04);
  }

  @Test
  void takesFibresForNeitherGainNorDarkSlices() {
    assertThat(Corrector.inspect(STILL, Scans.WORKERS)).isEmpty();
    Grid grid = Grid.aligned(26, 24, 9, 2, 2, 2);
    GradientTable table = spiral(30, 300, 700, 2000);
    float[][] images = new float[table.size()][grid.voxelCount()];
    for (int image = 0; image < images.length; image++) {
      double[] g = table.direction(image);
      for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
        double x = grid.coordinate(voxel, 0) - 12.4;
        double y = grid.coordinate(voxel, 1) - 11.7;
        double radius = Math.hypot(x, y);
        double cosine = (x * g[1] - y * g[0]) / radius;
        double decay = table.bValue(image) * (0.45e-3 + 1.1e-3 * cosine * cosine);
        double signal = 650 * Math.exp(-1.35 * decay) + 350 * Math.exp(-0.35 * decay);
        images[image][voxel] = radius > 4 && radius < 10.5 ? (float) signal : 0;
      }
    }
    assertThat(Corrector.inspect(new DiffusionImages(grid, images, table), Scans.WORKERS))
        .isEmpty();
  }

  /** The directions climb steadily, so that a bundle's brightness changes steadily too. */
  private static GradientTable spiral(int count, double... shells) {
    double[] bValues = new double[count + 1];
    double[][] directions = new double[count + 1][3];
    for (int i = 0; i < count; i++) {
      double z = (i + 0.5) / count;
      double radius = Math.sqrt(1 - z * z);
      bValues[i + 1] = shells[i % shells.length];
      directions[i + 1] = vector(radius * Math.cos(2.4 * i), radius * Math.sin(2.4 * i), z);
    }
    return new GradientTable(bValues, directions);
  }
}
