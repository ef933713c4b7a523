package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.Coordinates;
import org.ellipsa.filter.internal.noise.NoiseCorrelation;
import org.ellipsa.filter.internal.noise.PatchShape;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.noise.TensorNoise;
import org.ellipsa.filter.internal.pilot.PatchPca.Root;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;

/**
 * The noise as tensors alone show it. A class's 6×6 covariance is that of its patches' second
 * differences along every axis, which hold all of the noise and little anatomy.
 */
final class DifferenceModel implements NoiseModel {
  /** Added to the diagonal, as a share of the larger variance, so that it can be inverted. */
  private static final double RIDGE = 1e-3;

  private final double noiseShare;
  private final double traceExponent;
  private final float[] scales;
  private final float[] second;
  private final List<float[]> mixed;
  private final Root even;
  private final Root odd;

  DifferenceModel(Tissue tissue, TensorNoise noise) {
    NoiseCorrelation correlation = noise.correlation();
    noiseShare = noise.noiseShare();
    traceExponent = tissue.tuned(Tuned.TRACE_EXPONENT);
    scales = new float[tissue.count()];
    Arrays.fill(scales, 1);
    PatchShape shape = correlation.shape();
    double[] correlations = correlation.correlations();
    second = shape.secondDifference(correlations);
    mixed =
        IntStream.range(0, 3)
            .filter(axis -> shape.step(axis) > 0)
            .mapToObj(axis -> shape.mixedDifference(axis, correlations))
            .toList();
    even = Root.of(shape.covariance(true, correlations));
    odd = Root.of(shape.covariance(false, correlations));
  }

  @Override
  public float[] scales() {
    return scales;
  }

  @Override
  public Covariance covariance(PatchClass members, List<Patches> examples) {
    float[][] response = new float[COMPONENTS][Patches.CAPACITY];
    float[][] covariance = new float[COMPONENTS][COMPONENTS];
    float share = 1f / members.examples();
    double mixedTrace = 0;
    for (Patches patches : examples) {
      for (float[] stencil : mixed) {
        patches.apply(stencil, response);
        mixedTrace +=
            share * FloatMatrices.dot(response[0], response[0], patches.length()) / mixed.size();
      }
      patches.apply(second, response);
      float[][] moments = FloatMatrices.moments(response, patches.length());
      for (int c = 0; c < COMPONENTS; c++) {
        FloatMatrices.add(covariance[c], share, moments[c], COMPONENTS);
      }
    }
    // Noise would fill all differences alike. Partial volume fills the trace's mixed ones more.
    double fall = Math.min(1, covariance[0][0] / (mixedTrace + 1e-30));
    discount(covariance, StrictMath.pow(fall, traceExponent / 2));
    return new Covariance(even, odd, covariance);
  }

  /** Keeps the share that is noise, with the trace's standard deviation times a factor. */
  private void discount(float[][] covariance, double ofTrace) {
    for (int i = 0; i < COMPONENTS; i++) {
      for (int j = 0; j < COMPONENTS; j++) {
        covariance[i][j] *= (float) (noiseShare * (i == 0 ? ofTrace : 1) * (j == 0 ? ofTrace : 1));
      }
    }
    double larger = Math.max(covariance[0][0], Coordinates.deviatoricVariance(covariance));
    for (int i = 0; i < COMPONENTS; i++) {
      covariance[i][i] += (float) (RIDGE * larger + 1e-8);
    }
  }
}
