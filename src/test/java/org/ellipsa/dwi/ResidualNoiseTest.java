package org.ellipsa.dwi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Residuals against the noise that was put into the images of one uniform fibre. */
class ResidualNoiseTest {
  private static final Workers WORKERS = Workers.available();
  private static final Grid GRID = Grid.aligned(20, 16, 16, 2, 2, 2);
  private static final double[] FIBRE = {1.3e-3, 0.3e-3, 0, 0.6e-3, 0.1e-3, 0.5e-3};
  private static final double SIGMA = 10;

  @Test
  void theMapFollowsNoiseThatVariesAcrossTheHead() {
    IntPredicate left = voxel -> GRID.coordinate(voxel, 0) < 10;
    float[] map = map(scan(12, 1, voxel -> left.test(voxel) ? SIGMA : 2 * SIGMA));
    assertThat(rms(map, v -> GRID.coordinate(v, 0) < 9)).isCloseTo(SIGMA, withinPercentage(3));
    assertThat(rms(map, v -> GRID.coordinate(v, 0) > 10)).isCloseTo(2 * SIGMA, withinPercentage(3));
  }

  @Test
  void missingSignalsAreLeftOut() {
    DiffusionImages scan = scan(12, 1, voxel -> SIGMA);
    Arrays.fill(scan.image(3), 0, GRID.voxelCount() / 2, Float.NaN);
    Arrays.fill(scan.image(8), 0, GRID.voxelCount() / 2, Float.NaN);
    assertThat(rms(map(scan), voxel -> voxel < GRID.voxelCount() / 2))
        .isCloseTo(SIGMA, withinPercentage(3));
  }

  @Test
  void aSeriesThatIsBrighterInPlacesIsNoNoise() {
    DiffusionImages scan = scan(24, 1, voxel -> SIGMA);
    TensorField fit = fit(scan);
    for (int image = 13; image < scan.count(); image++) {
      for (int voxel = 0; voxel < GRID.voxelCount(); voxel++) {
        scan.image(image)[voxel] *= voxel % 2 == 0 ? 1.1f : 0.9f;
      }
    }
    assertThat(rms(ResidualNoise.of(scan, fit).map(WORKERS), voxel -> true))
        .isGreaterThan(2 * SIGMA);
    assertThat(rms(ResidualNoise.of(scan.inSeries(13, 12), fit).map(WORKERS), voxel -> true))
        .isCloseTo(SIGMA, withinPercentage(3));
  }

  @Test
  void aShellDarkerThanTheTensorPredictsIsNoNoise() {
    DiffusionImages scan = scan(24, 2, voxel -> SIGMA);
    TensorField fit = fit(scan);
    for (int image = 1; image < scan.count(); image++) {
      for (int voxel = 0;
          scan.table().bValue(image) == 1000 && voxel < GRID.voxelCount();
          voxel++) {
        scan.image(image)[voxel] *= 0.85f;
      }
    }
    // The first shell's noise was darkened with it.
    assertThat(rms(ResidualNoise.of(scan, fit).map(WORKERS), voxel -> true))
        .isBetween(0.85 * SIGMA, 1.05 * SIGMA);
  }

  @Test
  void theCovarianceIsThatOfTheFits() {
    DiffusionImages scan = scan(15, 1, voxel -> SIGMA);
    TensorField fit = fit(scan);
    ResidualNoise noise = ResidualNoise.of(scan, fit);
    float[] deviations = noise.residuals(fit.foreground().voxels(), WORKERS).deviations();
    double variance = Math.pow(rms(deviations, voxel -> true), 2);
    double[][] predicted = noise.covariance(FIBRE);
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        double seen = 0;
        for (int voxel = 0; voxel < GRID.voxelCount(); voxel++) {
          seen += (fit.plane(i)[voxel] - FIBRE[i]) * (fit.plane(j)[voxel] - FIBRE[j]);
        }
        double error = seen / GRID.voxelCount() / variance - predicted[i][j];
        assertThat(Math.abs(error)).isLessThan(0.07 * Math.sqrt(predicted[i][i] * predicted[j][j]));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"6, 1, false", "8, 1, false", "9, 1, true", "9, 2, true"})
  void nineDirectionsAreNeeded(int directions, int shells, boolean measurable) {
    DiffusionImages scan = scan(directions, shells, voxel -> SIGMA);
    assertThat(ResidualNoise.of(scan, fit(scan)).isMeasurable()).isEqualTo(measurable);
  }

  /** One b = 0 image, then directions on a spiral that take turns among shells 1000 apart. */
  private static DiffusionImages scan(int count, int shells, IntToDoubleFunction sigma) {
    double[] bValues = new double[count + 1];
    double[][] directions = new double[count + 1][3];
    for (int i = 1; i <= count; i++) {
      double z = (i - 0.5) / count;
      double radius = Math.sqrt(1 - z * z);
      bValues[i] = 1000 * (1 + i % shells);
      directions[i] = new double[] {radius * Math.cos(2.4 * i), radius * Math.sin(2.4 * i), z};
    }
    Random random = new Random(3);
    float[][] images = new float[count + 1][GRID.voxelCount()];
    for (int i = 0; i <= count; i++) {
      double[] g = directions[i];
      double along = FIBRE[0] * g[0] * g[0] + FIBRE[3] * g[1] * g[1] + FIBRE[5] * g[2] * g[2];
      along += 2 * (FIBRE[1] * g[0] * g[1] + FIBRE[2] * g[0] * g[2] + FIBRE[4] * g[1] * g[2]);
      for (int voxel = 0; voxel < GRID.voxelCount(); voxel++) {
        double noise = sigma.applyAsDouble(voxel) * random.nextGaussian();
        images[i][voxel] = (float) (1000 * Math.exp(-bValues[i] * along) + noise);
      }
    }
    return new DiffusionImages(GRID, images, new GradientTable(bValues, directions));
  }

  private static TensorField fit(DiffusionImages scan) {
    return scan.fit(Mask.where(GRID, voxel -> true), WORKERS, Progress.NONE);
  }

  private static float[] map(DiffusionImages scan) {
    return ResidualNoise.of(scan, fit(scan)).map(WORKERS);
  }

  private static double rms(float[] values, IntPredicate where) {
    IntStream voxels = IntStream.range(0, values.length).filter(where);
    return Math.sqrt(voxels.mapToDouble(v -> values[v] * values[v]).average().orElseThrow());
  }
}
