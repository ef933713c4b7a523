package org.ellipsa.space.internal.mean;

import java.util.Arrays;
import org.ellipsa.volume.TensorField;

/**
 * The paper's mean (section 4.2) of the dominant parts a·vvᵀ in S+(1,3), plus that of the flat
 * ellipsoids in S+(2,3). Both have the same mean direction, since v is its ellipsoid's normal.
 *
 * <p>A flat ellipsoid with eigenvalues exp(size ± r) is a size and a point of the hyperboloid t² −
 * x² − y² = 1: the matrix [t + x, y; y, t − x], with t = cosh r. So no mean needs a matrix
 * logarithm.
 */
public final class SplitAverager extends Averager {
  // The coordinates: v, the second eigenvector, log a, the size and sinh r.
  private static final int DIRECTION = 0;
  private static final int MAJOR_AXIS = 3;
  private static final int LOG_AXIAL = 6;
  private static final int SIZE = 7;
  private static final int SINH = 8;

  /** A descent ends with a step this short. */
  private static final double SETTLED = 1e-7;

  private static final int MOST_STEPS = 200;

  private final double[] centroid = new double[TensorField.COMPONENTS];

  /** The mean direction, and two axes of the plane across it. */
  private final double[] v = new double[3];

  private final double[] u = new double[3];
  private final double[] w = new double[3];

  /** Each term's t, x and y in that plane, and those of their mean. */
  private double[] carried = {};

  private final double[] shape = new double[3];

  @Override
  public int size() {
    return SINH + 1;
  }

  @Override
  public void encode(double[] tensor, double scale, float[] into, int at) {
    decompose(tensor);
    for (int axis = 0; axis < 3; axis++) {
      into[at + DIRECTION + axis] = (float) eigen.vector(0, axis);
      into[at + MAJOR_AXIS + axis] = (float) eigen.vector(1, axis);
    }
    double major = limited(1, scale);
    double minor = limited(2, scale);
    double radius = Math.sqrt(major * minor);
    into[at + LOG_AXIAL] = (float) Math.log(limited(0, scale));
    into[at + SIZE] = (float) Math.log(radius);
    into[at + SINH] = (float) ((major - minor) / (2 * radius));
  }

  @Override
  public void mean(Terms terms, double[] into) {
    chordalDirection(terms);
    karcherDirection(terms);
    carry(terms);
    karcherShape(terms);
    double axial = Math.exp(terms.mean(LOG_AXIAL));
    double radius = Math.exp(terms.mean(SIZE));
    for (int i = 0, component = 0; i < 3; i++) {
      for (int j = i; j < 3; j++) {
        double flat =
            (shape[0] + shape[1]) * u[i] * u[j]
                + (shape[0] - shape[1]) * w[i] * w[j]
                + shape[2] * (u[i] * w[j] + w[i] * u[j]);
        into[component++] = axial * v[i] * v[j] + radius * flat;
      }
    }
  }

  /** The dominant eigenvector of Σ wᵢ vᵢvᵢᵀ. */
  private void chordalDirection(Terms terms) {
    Arrays.fill(centroid, 0);
    for (int term = 0; term < terms.count(); term++) {
      double weight = terms.weight(term);
      for (int i = 0, component = 0; i < 3; i++) {
        for (int j = i; j < 3; j++) {
          centroid[component++] +=
              weight * terms.get(term, DIRECTION + i) * terms.get(term, DIRECTION + j);
        }
      }
    }
    decompose(centroid);
    for (int axis = 0; axis < 3; axis++) {
      v[axis] = eigen.vector(0, axis);
    }
  }

  /** Descends to the direction with the least Σ wᵢ θᵢ², where v and −v are one. */
  private void karcherDirection(Terms terms) {
    for (int step = 0; step < MOST_STEPS; step++) {
      double x = 0;
      double y = 0;
      double z = 0;
      for (int term = 0; term < terms.count(); term++) {
        double cosine = dot(terms, term, DIRECTION, v);
        double pull = Math.copySign(terms.weight(term) * arcRatio(Math.abs(cosine)), cosine);
        x += pull * (terms.get(term, DIRECTION) - cosine * v[0]);
        y += pull * (terms.get(term, DIRECTION + 1) - cosine * v[1]);
        z += pull * (terms.get(term, DIRECTION + 2) - cosine * v[2]);
      }
      double squares = x * x + y * y + z * z;
      double unit = 1 / Math.sqrt(1 + squares);
      v[0] = unit * (v[0] + x);
      v[1] = unit * (v[1] + y);
      v[2] = unit * (v[2] + z);
      if (squares < SETTLED * SETTLED) {
        return;
      }
    }
  }

  /** Turns each flat ellipsoid into the plane across v, by the smallest rotation. */
  private void carry(Terms terms) {
    // The x and y axes, turned by the smallest rotation from the z axis to ±v.
    double sign = Math.copySign(1, v[2]);
    double k = 1 / (1 + Math.abs(v[2]));
    u[0] = 1 - k * v[0] * v[0];
    u[1] = -k * v[0] * v[1];
    u[2] = -sign * v[0];
    w[0] = u[1];
    w[1] = 1 - k * v[1] * v[1];
    w[2] = -sign * v[1];
    if (carried.length < 3 * terms.count()) {
      carried = new double[3 * terms.count()];
    }
    for (int term = 0; term < terms.count(); term++) {
      // Within that plane, the rotation takes a multiple of the term's own normal from its axis.
      double cosine = dot(terms, term, DIRECTION, v);
      double tilt = dot(terms, term, MAJOR_AXIS, v) / (cosine + Math.copySign(1, cosine));
      double p = dot(terms, term, MAJOR_AXIS, u) - tilt * dot(terms, term, DIRECTION, u);
      double q = dot(terms, term, MAJOR_AXIS, w) - tilt * dot(terms, term, DIRECTION, w);
      double sinh = terms.get(term, SINH);
      double unit = sinh / (p * p + q * q);
      carried[3 * term] = Math.sqrt(1 + sinh * sinh);
      carried[3 * term + 1] = unit * (p * p - q * q);
      carried[3 * term + 2] = unit * 2 * p * q;
    }
  }

  /** Iterates M ∝ Σ wᵢ (ρᵢ / sinh ρᵢ) Fᵢ, where ρᵢ is the distance from M to Fᵢ. */
  private void karcherShape(Terms terms) {
    System.arraycopy(carried, 0, shape, 0, 3);
    for (int step = 0; step < MOST_STEPS; step++) {
      double t = 0;
      double x = 0;
      double y = 0;
      for (int term = 0, at = 0; term < terms.count(); term++, at += 3) {
        double cosh =
            shape[0] * carried[at] - shape[1] * carried[at + 1] - shape[2] * carried[at + 2];
        double pull = terms.weight(term) * (step == 0 ? 1 : arcRatio(cosh));
        t += pull * carried[at];
        x += pull * carried[at + 1];
        y += pull * carried[at + 2];
      }
      double unit = 1 / Math.sqrt(t * t - x * x - y * y);
      double moved = Math.abs(unit * x - shape[1]) + Math.abs(unit * y - shape[2]);
      shape[0] = unit * t;
      shape[1] = unit * x;
      shape[2] = unit * y;
      if (step > 0 && moved < SETTLED * shape[0]) {
        return;
      }
    }
  }

  private static double dot(Terms terms, int term, int first, double[] vector) {
    return terms.get(term, first) * vector[0]
        + terms.get(term, first + 1) * vector[1]
        + terms.get(term, first + 2) * vector[2];
  }

  /**
   * θ / sin θ from cos θ, or ρ / sinh ρ from cosh ρ, to 1e-7. Halves the arc until the series in
   * sin²(θ/2) is short, which is several times faster than acos.
   */
  private static double arcRatio(double cosine) {
    double c = cosine;
    double halvings = 1;
    while (Math.abs(1 - c) > 0.08) {
      c = Math.sqrt((1 + c) / 2);
      halvings *= c;
    }
    double s = (1 - c) / 2;
    return (1 + s * (2.0 / 3 + s * (8.0 / 15 + s * (16.0 / 35 + s * (128.0 / 315))))) / halvings;
  }
}
