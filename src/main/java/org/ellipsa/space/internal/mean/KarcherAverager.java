package org.ellipsa.space.internal.mean;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;

/**
 * The affine-invariant mean of the full cone: the M with Σ wᵢ log(M^-½ Dᵢ M^-½) = 0 (Pennec,
 * Fillard and Ayache 2006), by gradient descent from the log-Euclidean mean.
 */
public final class KarcherAverager extends LogEuclideanAverager {
  /** The descent ends with a step this short, which leaves less than single precision can hold. */
  private static final double SETTLED = 1e-5;

  private static final int MOST_STEPS = 50;

  private final double[] root = new double[COMPONENTS];
  private final double[] inverseRoot = new double[COMPONENTS];
  private final double[] velocity = new double[COMPONENTS];

  /** The logarithm, and then the tensor itself. */
  @Override
  public int size() {
    return 2 * COMPONENTS;
  }

  @Override
  public void encode(double[] tensor, double scale, float[] into, int at) {
    super.encode(tensor, scale, into, at);
    compose(limited(0, scale), limited(1, scale), limited(2, scale), scratch);
    store(scratch, into, at + COMPONENTS);
  }

  @Override
  public void mean(Terms terms, double[] into) {
    super.mean(terms, into);
    for (int step = 0; step < MOST_STEPS; step++) {
      decompose(into);
      double a = Math.sqrt(eigen.value(0));
      double b = Math.sqrt(eigen.value(1));
      double c = Math.sqrt(eigen.value(2));
      compose(a, b, c, root);
      compose(1 / a, 1 / b, 1 / c, inverseRoot);
      double length = 2 / (1 + sumLogarithms(terms));
      double squares = 0;
      for (int i = 0; i < COMPONENTS; i++) {
        squares += velocity[i] * velocity[i];
        into[i] = velocity[i];
      }
      exponential(into, length);
      congruence(root, into);
      if (squares < SETTLED * SETTLED) {
        return;
      }
    }
  }

  /**
   * Sets the velocity, and returns a bound on the Hessian: Σ wᵢ x coth x, for half the logarithm x
   * of each term's condition number (Bini and Iannazzo 2013). Its least eigenvalue is 1.
   */
  private double sumLogarithms(Terms terms) {
    Arrays.fill(velocity, 0);
    double bound = 0;
    for (int term = 0; term < terms.count(); term++) {
      for (int i = 0; i < COMPONENTS; i++) {
        scratch[i] = terms.get(term, COMPONENTS + i);
      }
      congruence(inverseRoot, scratch);
      decompose(scratch);
      double largest = eigen.value(0);
      double smallest = eigen.value(2);
      double high = Math.log(largest);
      double low = Math.log(smallest);
      compose(high, Math.log(eigen.value(1)), low, scratch);
      double weight = terms.weight(term);
      for (int i = 0; i < COMPONENTS; i++) {
        velocity[i] += weight * scratch[i];
      }
      double x = (high - low) / 2;
      bound += weight * (x < SETTLED ? 1 : x * (largest + smallest) / (largest - smallest));
    }
    return bound;
  }

  /** Replaces D by S D S, for a symmetric S. */
  private static void congruence(double[] s, double[] d) {
    double xx = s[0] * d[0] + s[1] * d[1] + s[2] * d[2];
    double xy = s[0] * d[1] + s[1] * d[3] + s[2] * d[4];
    double xz = s[0] * d[2] + s[1] * d[4] + s[2] * d[5];
    double yx = s[1] * d[0] + s[3] * d[1] + s[4] * d[2];
    double yy = s[1] * d[1] + s[3] * d[3] + s[4] * d[4];
    double yz = s[1] * d[2] + s[3] * d[4] + s[4] * d[5];
    double zx = s[2] * d[0] + s[4] * d[1] + s[5] * d[2];
    double zy = s[2] * d[1] + s[4] * d[3] + s[5] * d[4];
    double zz = s[2] * d[2] + s[4] * d[4] + s[5] * d[5];
    d[0] = xx * s[0] + xy * s[1] + xz * s[2];
    d[1] = xx * s[1] + xy * s[3] + xz * s[4];
    d[2] = xx * s[2] + xy * s[4] + xz * s[5];
    d[3] = yx * s[1] + yy * s[3] + yz * s[4];
    d[4] = yx * s[2] + yy * s[4] + yz * s[5];
    d[5] = zx * s[2] + zy * s[4] + zz * s[5];
  }
}
