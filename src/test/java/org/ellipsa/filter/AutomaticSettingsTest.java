package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;

import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.pipeline.SimulatedScan;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Perona-Malik filters' settings, where there are images to check them on. */
class AutomaticSettingsTest {
  private static final Grid GRID = Grid.aligned(24, 24, 12, 2, 2, 2);
  private static final Workers WORKERS = Workers.available();

  private static final TensorField BUNDLES = SimulatedScan.bundles(GRID);

  /** Bundles with detail that tensors alone cannot tell from noise. */
  private static final TensorField ROUGH =
      Scenes.noisy(GRID, 0.08 * Scenes.GREY, voxel -> Fields.matrix(BUNDLES, voxel));

  @ParameterizedTest
  @ValueSource(strings = {"split", "affine", "log-euclidean", "euclidean"})
  void aCleanScanIsNotHarmedAsItsTensorsAloneWouldBe(String method) {
    DiffusionImages scan = scan(100);
    TensorField fit = fit(scan);
    double plain = squaredError(fit);
    assertThat(squaredError(Fields.filter(fit, method))).isGreaterThan(1.3 * plain);
    assertThat(squaredError(filtered(scan, method))).isLessThan(1.02 * plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"split", "affine"})
  void aNoisyScanGainsAsMuchAsFromItsTensors(String method) {
    DiffusionImages scan = scan(15);
    assertThat(squaredError(filtered(scan, method)))
        .isLessThan(0.85 * squaredError(fit(scan)))
        .isLessThan(1.02 * squaredError(Fields.filter(fit(scan), method)));
  }

  @ParameterizedTest
  @CsvSource({"25, 0.2", "25, 1", "60, 0.3"})
  void theRiskEstimateFollowsTheTrueErrorOfTheDeviator(double snr, double kappa) {
    DiffusionImages scan = scan(snr);
    TensorField fit = fit(scan);
    Tissue tissue = new Tissue(fit, WORKERS);
    Denoiser denoiser = new Denoiser(tissue, ResidualNoise.of(scan, fit));
    FilterResult result =
        denoiser.run(Fields.settings("euclidean iterations=2 kappa=" + kappa), Progress.NONE);
    double estimate =
        new RiskEstimate(tissue, NoiseLevel.measured(tissue).orElseThrow())
            .of((PeronaMalik) result.settings().method(), result.settings());
    // It takes the noise of an isotropic tensor, which is less than a fibre's, and so errs high.
    assertThat(estimate * squaredError(fit) / squaredError(result.field())).isBetween(0.9, 1.3);
  }

  @Test
  void givenSettingsGiveTheSameBitsWithOrWithoutImages() {
    DiffusionImages scan = scan(100);
    String given = "affine iterations=3 kappa=0.4";
    assertThat(Fields.worstDifference(filtered(scan, given), Fields.filter(fit(scan), given)))
        .isZero();
  }

  @Test
  void aScanWithNoNoiseComesBack() {
    assertThat(Scenes.distance(filtered(scan(1e9), "affine"), ROUGH)).isLessThan(0.01);
  }

  private static DiffusionImages scan(double snr) {
    return SimulatedScan.of(ROUGH, SimulatedScan.table(20, 1000), snr);
  }

  private static TensorField fit(DiffusionImages scan) {
    return scan.fit(Mask.where(GRID, voxel -> true), WORKERS, Progress.NONE);
  }

  private static TensorField filtered(DiffusionImages scan, String settings) {
    TensorField fit = fit(scan);
    return new Denoiser(fit, ResidualNoise.of(scan, fit), WORKERS)
        .run(Fields.settings(settings), Progress.NONE)
        .field();
  }

  private static double squaredError(TensorField field) {
    return SimulatedScan.shapeError(field, ROUGH, ROUGH.foreground().voxels());
  }
}
