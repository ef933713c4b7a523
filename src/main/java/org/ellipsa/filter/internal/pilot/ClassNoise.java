package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.filter.internal.noise.Coordinates.DEVIATORIC;
import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.List;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.Coordinates;
import org.ellipsa.filter.internal.noise.NoiseCorrelation;
import org.ellipsa.filter.internal.noise.PatchShape;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.Quantiles;

/**
 * Estimates the 6×6 covariance of one class's noise, which depends on the tensor and the gradient
 * scheme. The finest ripple holds all of the noise and a little anatomy. Anatomy is discounted in
 * two ways: by how fast the energy falls towards the finest ripple, and by limits that the quietest
 * classes set for the others.
 */
final class ClassNoise {

  /** The median of χ² with one degree of freedom. */
  private static final double MEDIAN_TRACE_ENERGY = 0.455;

  /**
   * The most noise that a class may have.
   *
   * @param variance of a deviatoric coordinate, at the median diffusivity
   * @param traceRatio of the trace's variance to a deviatoric coordinate's
   */
  record Limits(double variance, double traceRatio) {
    /** From the quietest classes. */
    static Limits of(Tissue tissue, List<PatchClass> classes) {
      float[] variances = new float[classes.size()];
      float[] ratios = new float[classes.size()];
      for (int k = 0; k < variances.length; k++) {
        PatchClass each = classes.get(k);
        double variance = each.energy() / NoiseCorrelation.MEDIAN_ENERGY;
        variances[k] = (float) (variance / attenuation(each));
        ratios[k] = (float) (each.traceEnergy() / MEDIAN_TRACE_ENERGY / variance);
      }
      double quiet = tissue.tuned(Tuned.QUIET_CLASSES);
      return new Limits(
          tissue.tuned(Tuned.LOUDEST_CLASS) * Quantiles.of(variances, quiet),
          tissue.tuned(Tuned.LOUDEST_TRACE) * Quantiles.of(ratios, quiet));
    }
  }

  private final Tissue tissue;
  private final PatchClass members;
  private final double trust;
  private final float[] finest;
  private final float[][] coarser;
  private final float[][] moments = new float[COMPONENTS][COMPONENTS];
  private final double[] fineEnergy = new double[2];
  private final double[] coarseEnergy = new double[2];
  private final float[][] response = new float[COMPONENTS][Patches.CAPACITY];
  private final float[] energy = new float[Patches.CAPACITY];
  private int count;

  ClassNoise(Tissue tissue, PatchClass members, NoiseCorrelation grain) {
    this.tissue = tissue;
    this.members = members;
    trust = grain.trust();
    PatchShape shape = grain.shape();
    finest = shape.ripple(PatchShape.NO_AXIS, grain.correlations());
    float[][] ripples = new float[3][];
    int axes = 0;
    for (int axis = 0; axis < 3; axis++) {
      if (shape.step(axis) > 0) {
        ripples[axes++] = shape.ripple(axis, grain.correlations());
      }
    }
    coarser = Arrays.copyOf(ripples, axes);
  }

  /** Learns from a batch of standardised patches. */
  void add(Patches patches) {
    int length = patches.length();
    count += length;
    for (float[] stencil : coarser) {
      patches.apply(stencil, response);
      addEnergy(coarseEnergy, 1.0 / coarser.length, length);
    }
    patches.apply(finest, response);
    addEnergy(fineEnergy, 1, length);
    patches.deviatoricEnergy(response, energy);
    trim((float) tissue.tuned(Tuned.RIPPLE_TRIM) * members.energy(), length);
    float[][] batch = FloatMatrices.moments(response, length);
    for (int c = 0; c < COMPONENTS; c++) {
      FloatMatrices.add(moments[c], 1, batch[c], COMPONENTS);
    }
  }

  /** The covariance, which is positive definite. */
  float[][] covariance(Limits limits) {
    double seen = variance(moments) / count + 1e-12;
    double seenInTrace = moments[0][0] / count + 1e-12;
    double variance =
        Math.min(
            seen * discount(1, Tuned.DEVIATOR_DISCOUNT), limits.variance * attenuation(members));
    double inTrace =
        Math.min(seenInTrace * discount(0, Tuned.TRACE_DISCOUNT), limits.traceRatio * variance);
    variance *= trust;
    inTrace *= trust;
    float[][] covariance = new float[COMPONENTS][COMPONENTS];
    for (int i = 0; i < COMPONENTS; i++) {
      for (int j = 0; j < COMPONENTS; j++) {
        double first = i == 0 ? inTrace / seenInTrace : variance / seen;
        double second = j == 0 ? inTrace / seenInTrace : variance / seen;
        covariance[i][j] = (float) (moments[i][j] / count * Math.sqrt(first * second));
      }
      covariance[i][i] += (float) (1e-3 * Math.max(variance, inTrace) + 1e-8);
    }
    return covariance;
  }

  /** The mean variance of the deviatoric coordinates. */
  static float variance(float[][] covariance) {
    float sum = 0;
    for (int c = 1; c < COMPONENTS; c++) {
      sum += covariance[c][c];
    }
    return sum / DEVIATORIC;
  }

  /** Faster diffusion leaves less signal, and so up to this many times the variance. */
  private static double attenuation(PatchClass members) {
    double diffusivity = Math.max(1, members.tensor()[0] / Coordinates.UNIT_TRACE);
    return diffusivity * diffusivity * diffusivity;
  }

  /** Noise alone would fill all ripples alike. Part 0 is the trace, and part 1 the deviator. */
  private double discount(int part, Tuned exponent) {
    return StrictMath.pow(
        Math.min(1, fineEnergy[part] / (coarseEnergy[part] + 1e-30)), tissue.tuned(exponent));
  }

  private void trim(float most, int length) {
    for (int t = 0; t < length; t++) {
      for (int c = 0; energy[t] > most && c < COMPONENTS; c++) {
        response[c][t] *= (float) Math.sqrt(most / energy[t]);
      }
    }
  }

  private void addEnergy(double[] sums, double weight, int length) {
    for (int c = 0; c < COMPONENTS; c++) {
      sums[Math.min(c, 1)] += weight * FloatMatrices.dot(response[c], response[c], length);
    }
  }
}
