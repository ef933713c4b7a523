package org.ellipsa.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.volume.ScalarMap.FA;
import static org.ellipsa.volume.ScalarMap.MD;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionEstimatorTest {
  private static final Workers WORKERS = new Workers(2);
  private static final Grid GRID = Grid.aligned(8, 8, 200, 2, 2, 2);
  private static final Roi ALL = Roi.of(GRID, IntStream.range(0, GRID.voxelCount()));

  /** Each slice has noise of its own. */
  private static final List<Roi> SLICES =
      IntStream.range(0, GRID.size(2))
          .mapToObj(z -> Roi.of(GRID, IntStream.range(64 * z, 64 * z + 64)))
          .toList();

  @ParameterizedTest
  @CsvSource({"1.3, 0.5, 12, 10", "0.95, 0.75, 12, 15", "1.3, 0.5, 30, 15"})
  void theMeansAreTrueAndTheIntervalsHold(double axial, double radial, int directions, double snr) {
    TensorField truth = fibres(axial, radial);
    DiffusionImages images = scan(truth, new SimulatedProtocol(directions, 1000, snr));
    RegionEstimator estimator = estimator(images, WORKERS);
    RegionStatistics known = new RegionStatistics(truth, ALL);
    List<RegionEstimate> slices = estimator.estimate(SLICES, Progress.NONE);

    assertThat(new RegionStatistics(fit(images), ALL).of(FA).mean())
        .isGreaterThan(known.of(FA).mean() + 0.005);
    for (ScalarMap measure : RegionStatistics.MEASURES) {
      double expected = known.of(measure).mean();
      List<RegionEstimate.Value> values = slices.stream().map(each -> each.of(measure)).toList();
      assertThat(values.stream().mapToDouble(RegionEstimate.Value::mean).average().orElseThrow())
          .isCloseTo(expected, within(measure == FA ? 0.008 : 0.02 * expected));
      assertThat(
              values.stream()
                  .filter(
                      value -> Math.abs(value.mean() - expected) < 1.96 * value.standardError()))
          .hasSizeGreaterThan(180);
      assertThat(
              values.stream()
                  .filter(
                      value -> Math.abs(value.mean() - expected) < 0.67 * value.standardError()))
          .hasSizeBetween(80, 135);
    }
    assertThat(slices).noneMatch(RegionEstimate::isAtNoiseFloor);
  }

  @Test
  void theRicianFloorIsAllowedForAndToldOfWhereItHidesTheSignal() {
    TensorField truth = fibres(1.3, 0.5);
    DiffusionImages images = scan(truth, new SimulatedProtocol(30, 2000, 12));
    double md = (1.3 + 2 * 0.5) / 3;

    assertThat(new RegionStatistics(fit(images), ALL).of(MD).mean()).isLessThan(md - 0.015);
    assertThat(estimator(images, WORKERS).estimate(ALL).of(MD).mean()).isCloseTo(md, within(0.006));
    assertThat(
            estimator(scan(fibres(3, 2.9), new SimulatedProtocol(12, 1000, 12)), WORKERS)
                .estimate(ALL)
                .isAtNoiseFloor())
        .isTrue();
  }

  @Test
  void missingSignalsWidenTheErrorBars() {
    TensorField truth = fibres(1.3, 0.5);
    DiffusionImages images = scan(truth, new SimulatedProtocol(20, 1000, 20));
    double before = meanError(images);
    for (int image = 2; image < images.count(); image += 3) {
      Arrays.fill(images.image(image), Float.NaN);
    }

    assertThat(meanError(images) / before).isCloseTo(Math.sqrt(20 / 13.0), within(0.2));
    assertThat(estimator(images, WORKERS).estimate(ALL).of(FA).mean())
        .isCloseTo(new RegionStatistics(truth, ALL).of(FA).mean(), within(0.005));
  }

  @Test
  void anEstimateIsTheWeightedMeanOfItsMapOnAnyNumberOfThreads() {
    DiffusionImages images = scan(fibres(1.3, 0.5), new SimulatedProtocol(12, 1000, 15));
    RegionEstimator estimator = estimator(images, WORKERS);
    RegionEstimate weighted = estimator.estimate(ALL, voxel -> 1 + voxel % 2);

    estimator
        .maps(Progress.NONE)
        .forEach(
            (measure, map) -> {
              double sum = ALL.voxels().mapToDouble(voxel -> (1 + voxel % 2) * map[voxel]).sum();
              assertThat(RegionStatistics.scaleOf(measure) * sum / (1.5 * ALL.count()))
                  .isCloseTo(weighted.of(measure).mean(), within(1e-6));
            });
    assertThat(estimator(images, new Workers(1)).estimate(ALL, voxel -> 1 + voxel % 2).of(FA))
        .isEqualTo(weighted.of(FA));
    assertThat(estimator.estimate(Roi.empty(GRID)).of(FA).mean()).isNaN();
  }

  @Test
  void tooFewDirectionsAreRefused() {
    DiffusionImages images = scan(fibres(1.3, 0.5), new SimulatedProtocol(8, 1000, 15));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator(images, WORKERS))
        .withMessageContaining("nine");
  }

  private static double meanError(DiffusionImages images) {
    return estimator(images, WORKERS).estimate(SLICES, Progress.NONE).stream()
        .mapToDouble(slice -> slice.of(FA).standardError())
        .average()
        .orElseThrow();
  }

  /** In µm²/ms. Every voxel has a direction of its own, so no neighbour could help. */
  private static TensorField fibres(double axial, double radial) {
    Random random = new Random(2);
    float[][] planes = new float[6][GRID.voxelCount()];
    for (int voxel = 0; voxel < GRID.voxelCount(); voxel++) {
      Vec3 v = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
      for (int row = 0, component = 0; row < 3; row++) {
        for (int column = row; column < 3; column++) {
          double value =
              (axial - radial) * v.get(row) * v.get(column) + (row == column ? radial : 0);
          planes[component++][voxel] = (float) (1e-3 * value);
        }
      }
    }
    return new TensorField(GRID, planes);
  }

  private static DiffusionImages scan(TensorField truth, SimulatedProtocol protocol) {
    return protocol.of(truth, voxel -> 1, new Random(1));
  }

  private static TensorField fit(DiffusionImages images) {
    return images.fit(ALL.toMask(), WORKERS, Progress.NONE);
  }

  private static RegionEstimator estimator(DiffusionImages images, Workers workers) {
    return new RegionEstimator(images, fit(images), workers);
  }
}
