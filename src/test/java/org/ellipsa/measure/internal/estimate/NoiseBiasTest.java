package org.ellipsa.measure.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The closed forms, against sampled noise. */
class NoiseBiasTest {
  private static final int SAMPLES = 50_000;

  @Test
  void theRicianMomentsAreThoseOfSamples() {
    for (double snr : new double[] {0.1, 1, 2, 5, 9.9, 10.1, 300}) {
      double[] magnitudes = lengths(snr, 2);
      double x = Math.log(snr);
      assertThat(RicianMoments.logMean(x)).isCloseTo(mean(magnitudes, Math::log), within(0.01));
      assertThat(RicianMoments.logPrecision(x) * Math.sqrt(variance(magnitudes, Math::log)))
          .isCloseTo(1, within(0.02));
      assertThat(RicianMoments.variance(x)).isCloseTo(variance(magnitudes, m -> m), within(0.02));
      assertThat(RicianMoments.logSlope(x))
          .isCloseTo(
              (RicianMoments.logMean(x + 0.05) - RicianMoments.logMean(x - 0.05)) / 0.1,
              within(0.005));
    }
  }

  @Test
  void theCorrectedLengthOfANoisyDeviatorIsTheTrueOne() {
    for (double length : new double[] {1, 1.5, 2, 3, 5, 20}) {
      assertThat(mean(lengths(length, 5), VoxelEstimate::phi)).isCloseTo(length, within(0.1));
    }
    assertThat(mean(lengths(0, 5), rho -> rho)).isGreaterThan(2.1);
    assertThat(mean(lengths(0, 5), VoxelEstimate::phi)).isLessThan(0.7);
  }

  /** Of a vector with unit noise in each of its dimensions. */
  private static double[] lengths(double length, int dimensions) {
    SplittableRandom random = new SplittableRandom(1);
    double[] lengths = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      for (int axis = 0; axis < dimensions; axis++) {
        double value = (axis == 0 ? length : 0) + random.nextGaussian();
        lengths[i] += value * value;
      }
    }
    return DoubleStream.of(lengths).map(Math::sqrt).toArray();
  }

  private static double mean(double[] values, DoubleUnaryOperator of) {
    return DoubleStream.of(values).map(of).average().orElseThrow();
  }

  private static double variance(double[] values, DoubleUnaryOperator of) {
    double mean = mean(values, of);
    return mean(values, value -> Math.pow(of.applyAsDouble(value) - mean, 2));
  }
}
