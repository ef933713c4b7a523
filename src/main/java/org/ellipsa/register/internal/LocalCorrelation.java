package org.ellipsa.register.internal;

import static org.ellipsa.register.internal.LocalMoments.FIXED;
import static org.ellipsa.register.internal.LocalMoments.GRADIENT;
import static org.ellipsa.register.internal.LocalMoments.MOVING;
import static org.ellipsa.register.internal.LocalMoments.TERMS;

/**
 * The metric over one layer of patches: the sum of r² = cov(f, m)² / (var f · var m), for the fixed
 * image f and the moving one m. With it come the gradient and the Gauss-Newton Hessian of half that
 * sum, for a rotation about x, y and z and a shift along them.
 */
final class LocalCorrelation {
  /** A layer is cut into this many blocks along each axis, whose gradients are kept apart. */
  static final int BLOCKS = 4;

  /** The degrees of freedom of a rigid motion. */
  static final int DOF = 6;

  /** The upper half of the matrix. */
  private final double[] hessian = new double[DOF * DOF];

  private final double[] gradients = new double[DOF * BLOCKS * BLOCKS];
  private final double[] floors;
  private final float[] toFrame;
  private final float[] toVoxels;
  private double correlations;
  private int count;

  /** By parameter, how far the present patch moves along each voxel axis. */
  private final double[] jacobian = new double[DOF * 3];

  /** The present patch's covariances. */
  private final double[] c = new double[TERMS * TERMS];

  /** Sums a layer; {@code floors} is added to the variances of the fixed and the moving image. */
  LocalCorrelation(LocalMoments patches, int layer, Lattice lattice, double[] floors) {
    this.floors = floors;
    toFrame = lattice.toFrame().floats();
    toVoxels = lattice.toFrame().inverse().floats();
    float[] scratch = LocalMoments.scratch();
    for (int y = 0; y < patches.count(1); y++) {
      addRow(patches, y, layer, scratch);
    }
  }

  double hessian(int one, int other) {
    return hessian[DOF * Math.min(one, other) + Math.max(one, other)];
  }

  double gradient(int block, int parameter) {
    return gradients[DOF * block + parameter];
  }

  /** The sum of the squared correlations. */
  double correlations() {
    return correlations;
  }

  /** The number of patches that both images show. */
  int count() {
    return count;
  }

  private void addRow(LocalMoments patches, int y, int z, float[] scratch) {
    for (int x = 0; x < patches.count(0); x++) {
      if (patches.measure(x, y, z, c, scratch)) {
        place(patches.middle(0, x), patches.middle(1, y), patches.middle(2, z));
        add(BLOCKS * x / patches.count(0) + BLOCKS * (BLOCKS * y / patches.count(1)));
      }
    }
  }

  private void place(double i, double j, double k) {
    float[] m = toFrame;
    double x = m[0] * i + m[1] * j + m[2] * k + m[3];
    double y = m[4] * i + m[5] * j + m[6] * k + m[7];
    double z = m[8] * i + m[9] * j + m[10] * k + m[11];
    for (int axis = 0; axis < 3; axis++) {
      double alongX = toVoxels[4 * axis];
      double alongY = toVoxels[4 * axis + 1];
      double alongZ = toVoxels[4 * axis + 2];
      jacobian[axis] = y * alongZ - z * alongY;
      jacobian[3 + axis] = z * alongX - x * alongZ;
      jacobian[6 + axis] = x * alongY - y * alongX;
      jacobian[9 + axis] = alongX;
      jacobian[12 + axis] = alongY;
      jacobian[15 + axis] = alongZ;
    }
  }

  /** Regresses the fixed image on the moving one, and on its derivative by each parameter. */
  private void add(int block) {
    double variance = c[TERMS * MOVING + MOVING] + floors[MOVING];
    double slope = c[TERMS * FIXED + MOVING] / variance;
    double weight = slope / (c[TERMS * FIXED + FIXED] + floors[FIXED]);
    correlations += weight * slope * variance;
    count++;
    for (int a = 0; a < DOF; a++) {
      double withMoving = along(a, MOVING);
      gradients[DOF * block + a] += weight * (along(a, FIXED) - slope * withMoving);
      double share = withMoving / variance;
      double u = along(a, GRADIENT) - share * c[TERMS * MOVING + GRADIENT];
      double v = along(a, GRADIENT + 1) - share * c[TERMS * MOVING + GRADIENT + 1];
      double w = along(a, GRADIENT + 2) - share * c[TERMS * MOVING + GRADIENT + 2];
      for (int b = a; b < DOF; b++) {
        hessian[DOF * a + b] +=
            weight
                * slope
                * (u * jacobian[3 * b] + v * jacobian[3 * b + 1] + w * jacobian[3 * b + 2]);
      }
    }
  }

  /** The covariance of a term with the moving image's derivative by a parameter. */
  private double along(int parameter, int term) {
    int at = TERMS * term + GRADIENT;
    return c[at] * jacobian[3 * parameter]
        + c[at + 1] * jacobian[3 * parameter + 1]
        + c[at + 2] * jacobian[3 * parameter + 2];
  }
}
