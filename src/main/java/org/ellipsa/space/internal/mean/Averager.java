package org.ellipsa.space.internal.mean;

import org.ellipsa.volume.Eigensystem;

/**
 * One kind of weighted mean. A tensor is encoded once, in the coordinates that suit the mean, and
 * may then enter many means. Tensors are xx, xy, xz, yy, yz and zz. Each thread needs its own.
 */
public abstract class Averager {
  /** The least eigenvalue under a logarithm, as a share of the scale: the filters' floor. */
  static final double FLOOR = 0.02;

  private static final double CEILING = 1000;

  final Eigensystem eigen = new Eigensystem();

  Averager() {}

  /** The number of coordinates of an encoded tensor. */
  public abstract int size();

  /**
   * Writes a tensor's coordinates.
   *
   * @param scale the median mean diffusivity of its volume
   */
  public abstract void encode(double[] tensor, double scale, float[] into, int at);

  /** Writes the mean of one or more terms. */
  public abstract void mean(Terms terms, double[] into);

  final Eigensystem decompose(double[] t) {
    return eigen.of(t[0], t[1], t[2], t[3], t[4], t[5]);
  }

  /** An eigenvalue of the tensor last decomposed, brought into the range that has a logarithm. */
  final double limited(int rank, double scale) {
    return Math.min(CEILING * scale, Math.max(FLOOR * scale, eigen.value(rank)));
  }

  /** Writes the tensor that has the eigenvectors last found, and these eigenvalues. */
  final void compose(double first, double second, double third, double[] into) {
    for (int row = 0, component = 0; row < 3; row++) {
      for (int column = row; column < 3; column++) {
        into[component++] =
            first * eigen.vector(0, row) * eigen.vector(0, column)
                + second * eigen.vector(1, row) * eigen.vector(1, column)
                + third * eigen.vector(2, row) * eigen.vector(2, column);
      }
    }
  }

  static void store(double[] tensor, float[] into, int at) {
    for (int i = 0; i < tensor.length; i++) {
      into[at + i] = (float) tensor[i];
    }
  }
}
