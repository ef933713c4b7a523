package org.ellipsa.tract;

import java.util.stream.IntStream;
import org.ellipsa.volume.Eigensystem;

/**
 * A tensor's dominant direction and FA, and nothing else. Each step of a streamline waits for the
 * last one's direction, and a whole {@link Eigensystem} would make that wait twice as long. One
 * instance serves one thread.
 */
final class PrincipalAxis {
  /** Between so many nodes, linear interpolation finds a root to within 1e-7. */
  private static final int NODES = 1024;

  /**
   * The largest root of β³ − 3β = d, for even steps of √(2 + d) from 0 to 2 and one beyond. In d
   * itself it would have a vertical tangent at −2.
   */
  private static final double[] ROOTS =
      IntStream.rangeClosed(0, NODES + 1)
          .mapToDouble(node -> Math.min(1, (double) node / NODES))
          .map(half -> 2 * StrictMath.cos(2 * StrictMath.acos(half) / 3))
          .toArray();

  /** The unit direction, of either sign; NaN if no eigenvalue is the largest. */
  double x;

  double y;
  double z;

  /** From 0 to 1, as {@link Eigensystem#fractionalAnisotropy}. */
  double fa;

  private final Eigensystem whole = new Eigensystem();

  void of(double xx, double xy, double xz, double yy, double yz, double zz) {
    double mean = (xx + yy + zz) * (1.0 / 3);
    double a = xx - mean;
    double b = yy - mean;
    double c = zz - mean;
    // The eigenvalues are mean + spread × β, where β³ − 3β = det ÷ spread³.
    double square = (a * a + b * b + c * c) * (1.0 / 6) + (xy * xy + xz * xz + yz * yz) * (1.0 / 3);
    double det = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
    double spread = Math.sqrt(square);
    double largest = spread * largestRoot(det / (square * spread));
    setDirection(a - largest, xy, xz, b - largest, yz, c - largest);
    boolean noneNegative = mean >= spread && mean * (mean * mean - 3 * square) + det >= 0;
    fa =
        noneNegative && spread > 1e-14 * mean
            ? Math.sqrt(3 * square / (2 * square + mean * mean))
            : whole.of(xx, xy, xz, yy, yz, zz).fractionalAnisotropy();
  }

  /** The cosine of the angle to a unit vector. */
  double dot(double otherX, double otherY, double otherZ) {
    return x * otherX + y * otherY + z * otherZ;
  }

  /** The null vector of a matrix of rank two: the longest column of its adjugate. */
  private void setDirection(double xx, double xy, double xz, double yy, double yz, double zz) {
    double first = yy * zz - yz * yz;
    double second = xx * zz - xz * xz;
    double third = xx * yy - xy * xy;
    if (first >= second && first >= third) {
      setUnit(first, xz * yz - xy * zz, xy * yz - xz * yy);
    } else if (second >= third) {
      setUnit(xz * yz - xy * zz, second, xy * xz - yz * xx);
    } else {
      setUnit(xy * yz - xz * yy, xy * xz - yz * xx, third);
    }
  }

  private void setUnit(double alongX, double alongY, double alongZ) {
    double unit = 1 / Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
    x = alongX * unit;
    y = alongY * unit;
    z = alongZ * unit;
  }

  private static double largestRoot(double d) {
    double place = Math.sqrt(Math.abs(2 + d)) * (NODES / 2.0);
    int node = Math.min(NODES, (int) place);
    return ROOTS[node] + (place - node) * (ROOTS[node + 1] - ROOTS[node]);
  }
}
