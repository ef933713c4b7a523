package org.ellipsa.tract;

import java.util.Arrays;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Follows the dominant direction from a seed by the midpoint rule, which is of second order: each
 * step takes the direction found half a step ahead. One instance serves one thread.
 */
final class Walker {
  /** Each half of a streamline ends after this many diagonals of the grid, as only a loop does. */
  private static final int MAX_DIAGONALS = 3;

  private final TensorProbe probe;
  private final double step;
  private final double minFa;
  private final double minCosine;
  private final int maxSteps;
  private float[] points = new float[3 * 256];
  private int filled;
  private double faSum;

  Walker(PackedTensors field, TrackingRules rules) {
    probe = new TensorProbe(field);
    step = rules.step();
    minFa = rules.minFa();
    minCosine = StrictMath.cos(Math.toRadians(rules.maxAngle()));
    maxSteps = (int) Math.ceil(MAX_DIAGONALS * diagonal(field.grid) / step);
  }

  /** The streamline through a scanner position, or null if not one step can be taken from it. */
  @Nullable Streamline through(double[] seed) {
    if (!probe.moveTo(seed[0], seed[1], seed[2])) {
      return null;
    }
    PrincipalAxis axis = probe.axis();
    faSum = axis.fa;
    if (!isDirected(faSum)) {
      return null;
    }
    double x = axis.x;
    double y = axis.y;
    double z = axis.z;
    filled = 0;
    add(seed[0], seed[1], seed[2]);
    walk(seed, -x, -y, -z);
    reverse();
    walk(seed, x, y, z);
    return filled > 3 ? new Streamline(Arrays.copyOf(points, filled), 3 * faSum / filled) : null;
  }

  /** Adds points until a rule stops it. The direction at the current point is (dx, dy, dz). */
  private void walk(double[] seed, double dx, double dy, double dz) {
    PrincipalAxis axis = probe.axis();
    double x = seed[0];
    double y = seed[1];
    double z = seed[2];
    // The last step. The second half of a streamline carries on from the first.
    double lastX = filled > 3 ? (x - points[filled - 6]) / step : dx;
    double lastY = filled > 3 ? (y - points[filled - 5]) / step : dy;
    double lastZ = filled > 3 ? (z - points[filled - 4]) / step : dz;
    for (int steps = 0; steps < maxSteps; steps++) {
      if (!probe.moveTo(x + 0.5 * step * dx, y + 0.5 * step * dy, z + 0.5 * step * dz)) {
        return;
      }
      double cosine = axis.dot(lastX, lastY, lastZ);
      if (!(Math.abs(cosine) >= minCosine)) {
        return;
      }
      double sign = Math.copySign(1, cosine);
      lastX = sign * axis.x;
      lastY = sign * axis.y;
      lastZ = sign * axis.z;
      x += step * lastX;
      y += step * lastY;
      z += step * lastZ;
      double fa = probe.moveTo(x, y, z) ? axis.fa : 0;
      if (!isDirected(fa)) {
        return;
      }
      add(x, y, z);
      faSum += fa;
      sign = Math.copySign(1, axis.dot(lastX, lastY, lastZ));
      dx = sign * axis.x;
      dy = sign * axis.y;
      dz = sign * axis.z;
    }
  }

  /** A sphere has no direction, whatever the threshold. */
  private boolean isDirected(double fa) {
    return fa >= minFa && fa > 0;
  }

  private void add(double x, double y, double z) {
    if (filled == points.length) {
      points = Arrays.copyOf(points, 2 * filled);
    }
    points[filled++] = (float) x;
    points[filled++] = (float) y;
    points[filled++] = (float) z;
  }

  private void reverse() {
    for (int front = 0, back = filled - 3; front < back; front += 3, back -= 3) {
      for (int axis = 0; axis < 3; axis++) {
        float swapped = points[front + axis];
        points[front + axis] = points[back + axis];
        points[back + axis] = swapped;
      }
    }
  }

  private static double diagonal(Grid grid) {
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      double side = grid.size(axis) * grid.spacing(axis);
      squares += side * side;
    }
    return Math.sqrt(squares);
  }
}
