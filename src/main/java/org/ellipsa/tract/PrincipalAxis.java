package org.ellipsa.tract;

import static org.ellipsa.volume.TensorField.XX;
import static org.ellipsa.volume.TensorField.XY;
import static org.ellipsa.volume.TensorField.XZ;
import static org.ellipsa.volume.TensorField.YY;
import static org.ellipsa.volume.TensorField.YZ;
import static org.ellipsa.volume.TensorField.ZZ;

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

  /** A squared deviator this small beside the squared mean may be a sphere's rounding. */
  private static final double ROUNDING = 1e-24;

  /** The unit direction, of either sign; NaN if no eigenvalue is the largest. */
  double x;

  double y;
  double z;

  private final Eigensystem whole = new Eigensystem();

  // The tensor is mean × I plus this deviator.
  private double mean;
  private double xx;
  private double xy;
  private double xz;
  private double yy;
  private double yz;
  private double zz;

  // Of the deviator: a sixth of its squared norm, its determinant and its largest eigenvalue.
  private double square;
  private double det;
  private double largest;

  /** Takes a tensor's components, in a field's order. */
  void of(float[] tensor) {
    mean = ((double) tensor[XX] + tensor[YY] + tensor[ZZ]) * (1.0 / 3);
    xx = tensor[XX] - mean;
    xy = tensor[XY];
    xz = tensor[XZ];
    yy = tensor[YY] - mean;
    yz = tensor[YZ];
    zz = tensor[ZZ] - mean;
    square = (xx * xx + yy * yy + zz * zz) * (1.0 / 6) + (xy * xy + xz * xz + yz * yz) * (1.0 / 3);
    det = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
    double spread = Math.sqrt(square);
    largest = spread * largestRoot(det / (square * spread));
  }

  /** From 0 to 1, as {@link Eigensystem#fractionalAnisotropy}. */
  double fa() {
    double level = mean * mean;
    boolean noneNegative = mean > 0 && level >= square && mean * (level - 3 * square) + det >= 0;
    return noneNegative && square > ROUNDING * level
        ? Math.sqrt(3 * square / (2 * square + level))
        : whole.of(xx + mean, xy, xz, yy + mean, yz, zz + mean).fractionalAnisotropy();
  }

  /** Sets x, y and z to the longest column of the adjugate of D − λ₁I. */
  void findDirection() {
    double a = xx - largest;
    double b = yy - largest;
    double c = zz - largest;
    double first = b * c - yz * yz;
    double second = a * c - xz * xz;
    double third = a * b - xy * xy;
    if (first >= second && first >= third) {
      setUnit(first, xz * yz - xy * c, xy * yz - xz * b);
    } else if (second >= third) {
      setUnit(xz * yz - xy * c, second, xy * xz - yz * a);
    } else {
      setUnit(xy * yz - xz * b, xy * xz - yz * a, third);
    }
  }

  /** The cosine of the angle to a unit vector. */
  double dot(double otherX, double otherY, double otherZ) {
    return x * otherX + y * otherY + z * otherZ;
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
