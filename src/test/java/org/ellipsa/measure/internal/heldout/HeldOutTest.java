package org.ellipsa.measure.internal.heldout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ellipsa.pipeline.SimulatedScan.WORKERS;
import static org.ellipsa.volume.Progress.NONE;
import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.pipeline.SimulatedScan;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeldOutTest {
  private static final TensorField TRUTH = SimulatedScan.bundles(Grid.aligned(30, 30, 12, 2, 2, 2));

  /** A filter that takes the fit a share of the way to the truth has a gain of 1 / (1 − share)². */
  @ParameterizedTest
  @CsvSource({"12, 0.3", "12, -0.5", "30, 0.5", "64, 0.3"})
  void aLinearFilterHasItsClosedForm(int directions, double share) {
    DiffusionImages images = SimulatedScan.of(TRUTH, SimulatedScan.table(directions, 1000), 40);
    TensorField fit = images.fit(TRUTH.foreground(), WORKERS, NONE);
    HeldOut heldOut = new HeldOut(images, fit, Partition.foldsFor(images.table()), WORKERS, NONE);

    assertThat(heldOut.wholeGain(towardsTruth(fit, share), fold -> towardsTruth(fold.fit(), share)))
        .isCloseTo(1 / Math.pow(1 - share, 2), withinPercentage(10));
  }

  @Test
  void everyWeightedImageIsHiddenFromExactlyOneFold() {
    DiffusionImages images = SimulatedScan.of(TRUTH, SimulatedScan.table(13, 1000), 20);
    TensorField fit = images.fit(TRUTH.foreground(), WORKERS, NONE);
    List<HeldOut.Fold> folds = new HeldOut(images, fit, 5, WORKERS, NONE).folds();

    for (int image = 0; image < images.count(); image++) {
      float[] signals = images.image(image);
      assertThat(folds.stream().filter(fold -> !holds(fold.images(), signals)).count())
          .isEqualTo(image == 0 ? 0 : 1);
    }
  }

  @Test
  void everyFoldTakesItsShareOfEachShell() {
    GradientTable table = SimulatedScan.table(36, 700, 1000, 2000);

    for (int[] hidden : Partition.of(table, 4)) {
      assertThat(Arrays.stream(hidden).mapToDouble(table::bValue).sorted().toArray())
          .containsExactly(700, 700, 700, 1000, 1000, 1000, 2000, 2000, 2000);
    }
  }

  @Test
  void aRemainderAlwaysKeepsNineDirections() {
    for (int directions = Partition.FEWEST_DIRECTIONS; directions <= 40; directions++) {
      int folds = Partition.foldsFor(SimulatedScan.table(directions, 1000));

      assertThat(directions - (directions + folds - 1) / folds).isGreaterThanOrEqualTo(9);
    }
  }

  @Test
  void aLargeScanIsCutToItsMiddleSlices() {
    int area = TRUTH.grid().stride(2);

    assertThat(Slab.of(TRUTH, 4 * area).foreground().voxels())
        .containsExactly(IntStream.range(4 * area, 8 * area).toArray());
    assertThat(Slab.of(TRUTH, 12 * area)).isSameAs(TRUTH);
  }

  private static boolean holds(DiffusionImages images, float[] signals) {
    return IntStream.range(0, images.count())
        .anyMatch(i -> Arrays.equals(images.image(i), signals));
  }

  private static TensorField towardsTruth(TensorField fit, double share) {
    float[][] planes = new float[COMPONENTS][fit.grid().voxelCount()];
    for (int c = 0; c < COMPONENTS; c++) {
      for (int voxel = 0; voxel < planes[c].length; voxel++) {
        planes[c][voxel] =
            (float) ((1 - share) * fit.plane(c)[voxel] + share * TRUTH.plane(c)[voxel]);
      }
    }
    return fit.withPlanes(planes);
  }
}
