package org.ellipsa.dwi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ellipsa.dwi.internal.phantom.EvenDirections;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhantomTest {
  private static final Phantom BRAIN = scan(new Acquisition(3, 3, 3, 20, 1000, 12, 1, false), 2);
  private static final Phantom COARSE = coarse(20, 1, false, 1);

  @ParameterizedTest
  @CsvSource({
    "genu, 0, 39, 3, 0",
    "body of the corpus callosum, 0, 3, 21, 0",
    "splenium, 0, -18, 12, 0",
    "right corticospinal tract, 18, 0, 0, 2",
    "left corticospinal tract, -18, 0, 0, 2",
    "cingulum, 6, 3, 30, 1",
    "superior longitudinal fasciculus, 33, 0, 24, 1"
  })
  void tractsRunAlongTheirTextbookAxes(String tract, int x, int y, int z, int axis) {
    Eigensystem tensor = at(x, y, z);
    assertThat(tensor.fractionalAnisotropy()).as(tract).isGreaterThan(0.4);
    assertThat(Math.abs(tensor.vector(0, axis))).as(tract).isGreaterThan(0.9);
  }

  @Test
  void theForcepsOpensForwardsOnBothSides() {
    for (int side : new int[] {-1, 1}) {
      Eigensystem tensor = at(9 * side, 42, 3);
      assertThat(side * tensor.vector(0, 0) * tensor.vector(0, 1)).isGreaterThan(0.3);
    }
  }

  @Test
  void onlyTheLeftVentricleReachesFarBack() {
    assertThat(at(-24, -39, 0).meanDiffusivity()).isGreaterThan(1.5e-3);
    assertThat(at(24, -39, 0).meanDiffusivity()).isLessThan(1.1e-3);
  }

  @Test
  void theTruthHasABrainsSizeAndTissues() {
    TensorField truth = BRAIN.truth();
    Eigensystem e = new Eigensystem();
    assertThat(truth.foreground().count() * 27e-6).as("litres").isBetween(1.0, 1.6);
    assertThat(mean(truth, v -> e.of(truth, v).fractionalAnisotropy() > 0.4 ? 1 : 0))
        .isBetween(0.15, 0.35);
    assertThat(mean(truth, v -> truth.meanDiffusivity(v) > 2e-3 ? 1 : 0)).isBetween(0.02, 0.15);
    assertThat(mean(truth, v -> e.of(truth, v).value(2) > 0 && e.value(0) < 3.1e-3 ? 0 : 1))
        .isZero();
  }

  @Test
  void theSeedAloneChoosesTheNoise() {
    Phantom again = coarse(20, 1, false, 3);
    Phantom other = coarse(20, 2, false, 1);
    assertThat(again.noisy().plane(TensorField.XY)).isEqualTo(COARSE.noisy().plane(TensorField.XY));
    assertThat(other.truth().plane(TensorField.XY)).isEqualTo(COARSE.truth().plane(TensorField.XY));
    // Two scans differ by √2 σ, and σ is white matter's signal over the SNR.
    double variance =
        mean(other.truth(), v -> Math.pow(other.images()[0][v] - COARSE.images()[0][v], 2));
    assertThat(Math.sqrt(variance / 2)).isCloseTo(1000.0 / 20, within(2.0));
  }

  @Test
  void theErrorIsInverseToTheSnr() {
    Phantom clean = coarse(40, 1, false, 1);
    assertThat(Errors.of(COARSE.noisy(), COARSE.truth()).mdRmse())
        .isCloseTo(2 * Errors.of(clean.noisy(), clean.truth()).mdRmse(), within(0.01));
  }

  @Test
  void zeroFillingMakesNoiseSmoothWithinSlicesOnly() {
    Phantom filled = coarse(20, 1, true, 1);
    assertThat(filled.noisy().grid().spacing(0)).isEqualTo(3);
    assertThat(filled.noisy().grid().spacing(2)).isEqualTo(6);
    // Sinc interpolation correlates neighbours by sinc(½) = 2/π.
    assertThat(noiseCorrelation(filled, 0)).isCloseTo(2 / Math.PI, within(0.08));
    assertThat(noiseCorrelation(filled, 1)).isCloseTo(2 / Math.PI, within(0.08));
    assertThat(noiseCorrelation(filled, 2)).isCloseTo(0, within(0.05));
    assertThat(noiseCorrelation(COARSE, 0)).isCloseTo(0, within(0.05));
  }

  @Test
  void sixDirectionsSpreadToTheIcosahedronsAxes() {
    Vec3[] six = EvenDirections.spread(6);
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < i; j++) {
        assertThat(Math.abs(six[i].dot(six[j]))).isCloseTo(1 / Math.sqrt(5), within(0.01));
      }
    }
  }

  @Test
  void impossibleScansAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Acquisition(2, 2, Double.NaN, 20, 1000, 12, 1, false))
        .withMessageContaining("voxel size");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Acquisition(2, 2, 2, 20, 1000, 5, 1, false))
        .withMessageContaining("directions");
  }

  private static double noiseCorrelation(Phantom phantom, int axis) {
    float[] noisy = phantom.noisy().plane(TensorField.XY);
    float[] truth = phantom.truth().plane(TensorField.XY);
    int stride = phantom.truth().grid().stride(axis);
    Mask brain = phantom.truth().foreground();
    double products = 0;
    double squares = 0;
    for (int voxel : brain.voxels()) {
      int next = voxel + stride;
      if (next < noisy.length && brain.contains(next)) {
        double here = noisy[voxel] - truth[voxel];
        double there = noisy[next] - truth[next];
        products += here * there;
        squares += (here * here + there * there) / 2;
      }
    }
    return products / squares;
  }

  private static double mean(TensorField field, IntToDoubleFunction value) {
    return Arrays.stream(field.foreground().voxels()).mapToDouble(value).average().orElseThrow();
  }

  private static Eigensystem at(double x, double y, double z) {
    Grid grid = BRAIN.truth().grid();
    int[] v = Arrays.stream(grid.toVoxel(x, y, z)).mapToInt(i -> (int) Math.round(i)).toArray();
    return new Eigensystem().of(BRAIN.truth(), grid.index(v[0], v[1], v[2]));
  }

  private static Phantom coarse(double snr, long seed, boolean zeroFilled, int threads) {
    return scan(new Acquisition(6, 6, 6, snr, 1000, 12, seed, zeroFilled), threads);
  }

  private static Phantom scan(Acquisition acquisition, int threads) {
    return Phantom.scan(acquisition, new Workers(threads), Progress.NONE);
  }
}
