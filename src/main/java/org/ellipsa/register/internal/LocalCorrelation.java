package org.ellipsa.register.internal;

import static org.ellipsa.register.internal.LocalMoments.FIXED;
import static org.ellipsa.register.internal.LocalMoments.MOVING;
import static org.ellipsa.register.internal.LocalMoments.SLOPE;
import static org.ellipsa.register.internal.LocalMoments.TERMS;

/**
 * How one layer of patches pulls the moving image towards a greater sum of squared correlations:
 * the normal equations for a turn about x, y and z, and a shift along them.
 */
final class LocalCorrelation {
  /** A layer is cut into this many parts along each axis, whose pulls are kept apart. */
  static final int CUTS = 4;

  static final int CHANGES = 6;

  /** The upper half of the matrix. */
  private final double[] stiffness = new double[CHANGES * CHANGES];

  private final double[] forces = new double[CHANGES * CUTS * CUTS];
  private final double[] floors;
  private final float[] toFrame;
  private final float[] toVoxels;
  private double correlations;
  private int count;

  /** By change, how far the present patch moves along each voxel axis. */
  private final double[] moves = new double[CHANGES * 3];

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

  double stiffness(int one, int other) {
    return stiffness[CHANGES * Math.min(one, other) + Math.max(one, other)];
  }

  double force(int part, int change) {
    return forces[CHANGES * part + change];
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
        add(CUTS * x / patches.count(0) + CUTS * (CUTS * y / patches.count(1)));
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
      moves[axis] = y * alongZ - z * alongY;
      moves[3 + axis] = z * alongX - x * alongZ;
      moves[6 + axis] = x * alongY - y * alongX;
      moves[9 + axis] = alongX;
      moves[12 + axis] = alongY;
      moves[15 + axis] = alongZ;
    }
  }

  /** Regresses the fixed image on the moving one, and on what each change does to that. */
  private void add(int part) {
    double variance = c[TERMS * MOVING + MOVING] + floors[MOVING];
    double gain = c[TERMS * FIXED + MOVING] / variance;
    double weight = gain / (c[TERMS * FIXED + FIXED] + floors[FIXED]);
    correlations += weight * gain * variance;
    count++;
    for (int a = 0; a < CHANGES; a++) {
      double withMoving = along(a, MOVING);
      forces[CHANGES * part + a] += weight * (along(a, FIXED) - gain * withMoving);
      double share = withMoving / variance;
      double u = along(a, SLOPE) - share * c[TERMS * MOVING + SLOPE];
      double v = along(a, SLOPE + 1) - share * c[TERMS * MOVING + SLOPE + 1];
      double w = along(a, SLOPE + 2) - share * c[TERMS * MOVING + SLOPE + 2];
      for (int b = a; b < CHANGES; b++) {
        stiffness[CHANGES * a + b] +=
            weight * gain * (u * moves[3 * b] + v * moves[3 * b + 1] + w * moves[3 * b + 2]);
      }
    }
  }

  /** The covariance of a term with what a change does to the moving image. */
  private double along(int change, int term) {
    int at = TERMS * term + SLOPE;
    return c[at] * moves[3 * change]
        + c[at + 1] * moves[3 * change + 1]
        + c[at + 2] * moves[3 * change + 2];
  }
}
