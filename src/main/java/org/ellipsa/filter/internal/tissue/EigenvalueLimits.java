package org.ellipsa.filter.internal.tissue;

import org.ellipsa.volume.Eigensystem;

/** Brings the eigenvalues of scaled tensors into range. Each thread needs its own. */
public final class EigenvalueLimits {
  /** The least eigenvalue, as a share of the median mean diffusivity. */
  public static final double FLOOR = 0.02;

  /** Far above free water. Past it, single precision cannot keep a tensor positive definite. */
  static final double CEILING = 1000;

  private final Eigensystem eigen = new Eigensystem();

  /** Repairs one tensor in place, and says whether it had to. */
  public boolean repair(float[][] planes, int i) {
    double xx = planes[0][i];
    double xy = planes[1][i];
    double xz = planes[2][i];
    double yy = planes[3][i];
    double yz = planes[4][i];
    double zz = planes[5][i];
    if (xx + yy + zz < CEILING && isPositive(xx - FLOOR, xy, xz, yy - FLOOR, yz, zz - FLOOR)) {
      return false;
    }
    eigen.of(xx, xy, xz, yy, yz, zz);
    if (eigen.value(2) >= FLOOR && eigen.value(0) <= CEILING) {
      return false;
    }
    int component = 0;
    for (int row = 0; row < 3; row++) {
      for (int column = row; column < 3; column++) {
        double sum = 0;
        for (int rank = 0; rank < 3; rank++) {
          sum += limited(rank) * eigen.vector(rank, row) * eigen.vector(rank, column);
        }
        planes[component++][i] = (float) sum;
      }
    }
    return true;
  }

  private double limited(int rank) {
    return Math.min(CEILING, Math.max(FLOOR, eigen.value(rank)));
  }

  /** Sylvester's criterion. */
  private static boolean isPositive(
      double xx, double xy, double xz, double yy, double yz, double zz) {
    double minor = xx * yy - xy * xy;
    return xx > 0 && minor > 0 && minor * zz + 2 * xy * xz * yz - xx * yz * yz - yy * xz * xz > 0;
  }
}
