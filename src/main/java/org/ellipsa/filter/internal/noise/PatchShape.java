package org.ellipsa.filter.internal.noise;

import java.util.ArrayList;
import java.util.List;

/**
 * The 3×3×3 or 3×3 voxels of a patch.
 *
 * <p>Anatomy is as likely to look one way as turned through its centre. So a patch is folded into
 * the sums (even) and differences (odd) of opposite voxels, which are uncorrelated: that halves the
 * work and doubles the examples. Row p of either half is pair p; the even half ends with the
 * centre.
 */
public final class PatchShape {
  public static final float FOLD = (float) Math.sqrt(0.5);

  private static final int NO_AXIS = -1;

  private final int[] steps;
  private final List<int[]> pairs = new ArrayList<>();
  private final int[] offsets;

  /** Creates a patch with a step, in voxels, along each axis; 0 leaves the axis out. */
  PatchShape(TissueIndex box, int[] steps) {
    this.steps = steps.clone();
    for (int reach = 1; reach <= 3; reach++) {
      for (int place = 14; place < 27; place++) {
        int[] pair = {place % 3 - 1, place / 3 % 3 - 1, place / 9 - 1};
        boolean fits = reach(pair) == reach;
        for (int axis = 0; axis < 3; axis++) {
          fits &= pair[axis] == 0 || steps[axis] > 0;
        }
        if (fits) {
          pairs.add(pair);
        }
      }
    }
    offsets = new int[pairs.size()];
    for (int p = 0; p < offsets.length; p++) {
      int[] pair = pairs.get(p);
      offsets[p] = box.offset(pair[0] * steps[0], pair[1] * steps[1], pair[2] * steps[2]);
    }
  }

  /** The number of pairs of opposite voxels. They come nearest first. */
  public int pairs() {
    return offsets.length;
  }

  /** Whether an axis is left out. */
  public boolean isFlat() {
    return steps[0] * steps[1] * steps[2] == 0;
  }

  /** How many voxels each voxel of the patch stands for. */
  public int volume() {
    return Math.max(1, steps[0]) * Math.max(1, steps[1]) * Math.max(1, steps[2]);
  }

  public int step(int axis) {
    return steps[axis];
  }

  /** The offset in the box of one voxel of a pair; the other lies at minus this. */
  public int offset(int pair) {
    return offsets[pair];
  }

  /** The offsets of all voxels but the centre, pair by pair. */
  public int[] neighbours() {
    int[] both = new int[2 * offsets.length];
    for (int k = 0; k < both.length; k++) {
      both[k] = k % 2 == 0 ? offsets[k / 2] : -offsets[k / 2];
    }
    return both;
  }

  /** How many pairs lie within a squared distance of the centre, in steps. */
  public int pairsWithin(int squaredDistance) {
    int count = 0;
    while (count < pairs() && reach(count) <= squaredDistance) {
      count++;
    }
    return count;
  }

  private int reach(int pair) {
    return reach(pairs.get(pair));
  }

  /** Whether all voxels of the patch round a voxel are tissue. */
  boolean isWhole(TissueIndex box, int voxel) {
    for (int offset : offsets) {
      if (box.neighbour(voxel, offset) == TissueIndex.ABSENT
          || box.neighbour(voxel, -offset) == TissueIndex.ABSENT) {
        return false;
      }
    }
    return true;
  }

  /** Weights of the even rows that give a bell-shaped mean. */
  float[] mean() {
    float[] weights = new float[pairs() + 1];
    double total = 1;
    for (int p = 0; p < pairs(); p++) {
      total += 2 * StrictMath.exp(-0.5 * reach(p));
    }
    for (int p = 0; p < pairs(); p++) {
      weights[p] = (float) (StrictMath.exp(-0.5 * reach(p)) / total / FOLD);
    }
    weights[pairs()] = (float) (1 / total);
    return weights;
  }

  /** Weights of the odd rows that give the difference between opposite faces, with norm 1. */
  float[] gradient(int axis) {
    float[] weights = new float[pairs()];
    int face = isFlat() ? 3 : 9;
    for (int p = 0; p < pairs(); p++) {
      weights[p] = (float) (pairs.get(p)[axis] / Math.sqrt(face));
    }
    return weights;
  }

  /**
   * Weights of the even rows that give the second difference along every axis, ∂⁶/∂x²∂y²∂z², which
   * anatomy hardly excites. They are scaled to pass noise of these correlations unchanged.
   */
  public float[] secondDifference(double[] correlations) {
    return difference(NO_AXIS, correlations);
  }

  /** The same for the odd rows, with the first difference along one axis, as in ∂⁵/∂x∂y²∂z². */
  public float[] mixedDifference(int axis, double[] correlations) {
    return difference(axis, correlations);
  }

  private float[] difference(int slopeAxis, double[] correlations) {
    double variance = 1;
    double centre = 1;
    for (int axis = 0; axis < 3; axis++) {
      if (steps[axis] > 0) {
        variance *= axis == slopeAxis ? 2 : 6 - 8 * correlations[axis];
        centre *= -2;
      }
    }
    float[] weights = new float[slopeAxis == NO_AXIS ? pairs() + 1 : pairs()];
    for (int p = 0; p < pairs(); p++) {
      double weight = 1 / FOLD / Math.sqrt(variance);
      for (int axis = 0; axis < 3; axis++) {
        int place = pairs.get(p)[axis];
        weight *= axis == slopeAxis ? place : place == 0 && steps[axis] > 0 ? -2 : 1;
      }
      weights[p] = (float) weight;
    }
    if (slopeAxis == NO_AXIS) {
      weights[pairs()] = (float) (centre / Math.sqrt(variance));
    }
    return weights;
  }

  /**
   * The covariance of one half's rows for unit noise that is correlated one step along each axis.
   */
  public float[][] covariance(boolean even, double[] correlations) {
    int rows = even ? pairs() + 1 : pairs();
    float[][] covariance = new float[rows][rows];
    for (int p = 0; p < rows; p++) {
      for (int q = 0; q < rows; q++) {
        int[] first = p < pairs() ? pairs.get(p) : new int[3];
        int[] second = q < pairs() ? pairs.get(q) : new int[3];
        double near = 1;
        double opposite = even ? 1 : -1;
        for (int axis = 0; axis < 3; axis++) {
          double[] byLag = {1, correlations[axis], 0};
          near *= byLag[Math.abs(first[axis] - second[axis])];
          opposite *= byLag[Math.abs(first[axis] + second[axis])];
        }
        covariance[p][q] =
            (float) (near + opposite) * (p < pairs() ? 1 : FOLD) * (q < pairs() ? 1 : FOLD);
      }
    }
    return covariance;
  }

  private static int reach(int[] pair) {
    return pair[0] * pair[0] + pair[1] * pair[1] + pair[2] * pair[2];
  }
}
