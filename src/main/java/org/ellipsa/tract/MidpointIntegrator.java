package org.ellipsa.tract;

import java.util.Arrays;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Follows the dominant direction from a seed by the midpoint rule, which is of second order: each
 * step takes the direction found half a step ahead. A step comes in stages, which an {@link
 * IntegratorBatch} calls in the order in which they stand here.
 */
final class MidpointIntegrator {
  /** Each half of a streamline ends after this many diagonals of the grid, as only a loop does. */
  private static final int MAX_DIAGONALS = 3;

  private final TensorSampler sampler;
  private final PrincipalAxis axis = new PrincipalAxis();
  private final double step;
  private final double minFa;
  private final double minCosine;
  private final int maxSteps;

  private float[] points = new float[3 * 256];
  private int filled;
  private double faSum;

  /** The seed's position and then its direction. */
  private final double[] start = new double[6];

  private boolean secondHalf;

  /** Zero once a rule has ended this half. */
  private int stepsLeft;

  // The current point, the direction there, and that of the step which led to it.
  private double x;
  private double y;
  private double z;
  private double dx;
  private double dy;
  private double dz;
  private double lastX;
  private double lastY;
  private double lastZ;

  MidpointIntegrator(PackedTensors field, TrackingRules rules) {
    sampler = new TensorSampler(field);
    step = rules.step();
    minFa = rules.minFa();
    minCosine = StrictMath.cos(Math.toRadians(rules.maxAngle()));
    maxSteps = (int) Math.ceil(MAX_DIAGONALS * diagonal(field.grid) / step);
  }

  /** Begins at a scanner position; false if no streamline can start there. */
  boolean begin(double[] seed) {
    if (!sampler.moveTo(seed[0], seed[1], seed[2])) {
      return false;
    }
    solve();
    axis.findDirection();
    faSum = axis.fa();
    System.arraycopy(seed, 0, start, 0, 3);
    start[3] = axis.x;
    start[4] = axis.y;
    start[5] = axis.z;
    secondHalf = false;
    filled = 0;
    leaveSeed(-1);
    addPoint();
    return isDirected(faSum);
  }

  void readMidpoint() {
    double half = 0.5 * step;
    endUnless(sampler.moveTo(x + half * dx, y + half * dy, z + half * dz));
  }

  /** Follows each of the two readings. */
  void solve() {
    axis.of(sampler.tensor());
  }

  void advance() {
    axis.findDirection();
    double cosine = axis.dot(lastX, lastY, lastZ);
    endUnless(Math.abs(cosine) >= minCosine);
    double sign = Math.copySign(1, cosine);
    lastX = sign * axis.x;
    lastY = sign * axis.y;
    lastZ = sign * axis.z;
    x += step * lastX;
    y += step * lastY;
    z += step * lastZ;
  }

  void readPoint() {
    endUnless(sampler.moveTo(x, y, z));
  }

  /** Keeps the new point if the rules allow it; false once both halves have ended. */
  boolean arrive() {
    double fa = axis.fa();
    if (stepsLeft == 0 || !isDirected(fa)) {
      return turnBack();
    }
    stepsLeft--;
    addPoint();
    faSum += fa;
    axis.findDirection();
    double sign = Math.copySign(1, axis.dot(lastX, lastY, lastZ));
    dx = sign * axis.x;
    dy = sign * axis.y;
    dz = sign * axis.z;
    return true;
  }

  /** The finished streamline, or null if not one step could be taken. */
  @Nullable Streamline streamline() {
    return filled > 3 ? new Streamline(Arrays.copyOf(points, filled), 3 * faSum / filled) : null;
  }

  private boolean turnBack() {
    if (secondHalf) {
      return false;
    }
    secondHalf = true;
    reverse();
    leaveSeed(1);
    if (filled > 3) {
      // The turn at the seed is limited like any other.
      lastX = (x - points[filled - 6]) / step;
      lastY = (y - points[filled - 5]) / step;
      lastZ = (z - points[filled - 4]) / step;
    }
    return true;
  }

  private void leaveSeed(int sign) {
    x = start[0];
    y = start[1];
    z = start[2];
    dx = sign * start[3];
    dy = sign * start[4];
    dz = sign * start[5];
    lastX = dx;
    lastY = dy;
    lastZ = dz;
    stepsLeft = maxSteps;
  }

  /** The remaining stages of the step still run, but {@link #arrive} keeps nothing of them. */
  private void endUnless(boolean allowed) {
    if (!allowed) {
      stepsLeft = 0;
    }
  }

  /** A sphere has no direction, whatever the threshold. */
  private boolean isDirected(double fa) {
    return fa >= minFa && fa > 0;
  }

  private void addPoint() {
    if (filled == points.length) {
      points = Arrays.copyOf(points, 2 * filled);
    }
    points[filled++] = (float) x;
    points[filled++] = (float) y;
    points[filled++] = (float) z;
  }

  private void reverse() {
    for (int front = 0, back = filled - 3; front < back; front += 3, back -= 3) {
      for (int i = 0; i < 3; i++) {
        float swapped = points[front + i];
        points[front + i] = points[back + i];
        points[back + i] = swapped;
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
