package org.ellipsa.space;

import java.util.List;
import java.util.Locale;
import org.ellipsa.space.internal.mean.Averager;
import org.ellipsa.space.internal.mean.EuclideanAverager;
import org.ellipsa.space.internal.mean.KarcherAverager;
import org.ellipsa.space.internal.mean.LogEuclideanAverager;
import org.ellipsa.space.internal.mean.SplitAverager;
import org.ellipsa.space.internal.mean.Terms;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * The weighted means of tensors. All but {@link #EUCLIDEAN} first raise eigenvalues to 0.02 of the
 * volume's median mean diffusivity, as the filters do.
 */
public enum TensorMean {
  /** The paper's rank-preserving mean, of the dominant parts and of the flat ellipsoids apart. */
  SPLIT,
  /** The affine-invariant Karcher mean of the full cone. */
  AFFINE,
  /** exp(Σ wᵢ log Dᵢ). */
  LOG_EUCLIDEAN,
  /** Σ wᵢ Dᵢ. */
  EUCLIDEAN;

  /**
   * The mean of a few tensors. Where it is not unique, one of the candidates is returned.
   *
   * @param tensors each xx, xy, xz, yy, yz and zz
   * @param weights one for each tensor, not negative; only their ratios matter
   */
  public double[] of(List<double[]> tensors, double... weights) {
    double[] shares = shares(weights, tensors.size());
    float[] diffusivities = new float[tensors.size()];
    for (int i = 0; i < diffusivities.length; i++) {
      double[] t = tensors.get(i);
      diffusivities[i] = (float) ((t[TensorField.XX] + t[TensorField.YY] + t[TensorField.ZZ]) / 3);
    }
    double scale = scale(diffusivities);
    Averager averager = averager();
    float[] encoded = new float[averager.size() * shares.length];
    Terms terms = new Terms(encoded, shares.length);
    for (int i = 0; i < shares.length; i++) {
      if (shares[i] > 0) {
        averager.encode(tensors.get(i), scale, encoded, i * averager.size());
        terms.add(i * averager.size(), shares[i]);
      }
    }
    double[] mean = new double[TensorField.COMPONENTS];
    averager.mean(terms, mean);
    return mean;
  }

  /** The name on the command line, such as "log-euclidean". */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Averager averager() {
    return switch (this) {
      case SPLIT -> new SplitAverager();
      case AFFINE -> new KarcherAverager();
      case LOG_EUCLIDEAN -> new LogEuclideanAverager();
      case EUCLIDEAN -> new EuclideanAverager();
    };
  }

  /**
   * Weights that sum to 1.
   *
   * @throws IllegalArgumentException unless there are so many, none negative and not all zero
   */
  public static double[] shares(double[] weights, int count) {
    if (weights.length != count) {
      throw new IllegalArgumentException(
          "There are " + count + " inputs but " + weights.length + " weights; give one for each.");
    }
    double sum = 0;
    for (double weight : weights) {
      sum += weight >= 0 ? weight : Double.NaN;
    }
    if (!(sum > 0 && Double.isFinite(sum))) {
      throw new IllegalArgumentException("Weights must be finite, not negative, and not all zero.");
    }
    double[] shares = new double[count];
    for (int i = 0; i < count; i++) {
      shares[i] = weights[i] / sum;
    }
    return shares;
  }

  /** The median mean diffusivity of the foreground, to which eigenvalues are compared. */
  static double scale(TensorField field) {
    int[] voxels = field.foreground().voxels();
    float[] diffusivities = new float[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      diffusivities[i] = field.meanDiffusivity(voxels[i]);
    }
    return scale(diffusivities);
  }

  private static double scale(float[] diffusivities) {
    for (int i = 0; i < diffusivities.length; i++) {
      diffusivities[i] = Math.min(Math.abs(diffusivities[i]), Float.MAX_VALUE);
    }
    double median = OrderStatistics.median(diffusivities);
    return median > 0 ? median : Float.MIN_NORMAL;
  }
}
