package org.ellipsa.dwi.internal.fit;

import java.util.Arrays;
import org.ellipsa.volume.TensorField;

/** Gathers voxels into blocks and fits them, without allocating. One for each thread. */
public final class BlockFit {
  /** The measured signal gives biased weights; two rounds with the predicted one remove that. */
  private static final int REWEIGHTINGS = 2;

  private final float[][] images;
  private final double[][] design;
  private final double bUnit;
  private final double leastPivot;
  private final NormalEquations equations;

  private final int[] voxels = new int[Lanes.COUNT];
  private final float[] strongest = new float[Lanes.COUNT];
  private final float[] weakest = new float[Lanes.COUNT];
  private final boolean[] failed = new boolean[Lanes.COUNT];
  private int filled;

  /** Of each signal over its voxel's strongest, so that the scanner's scale plays no part. */
  private final double[][] logs;

  /** 1 for a signal that was measured, else 0. */
  private final double[][] present;

  private final double[][] weights;
  private final double[][] solution;
  private final double[][] trial;

  /**
   * Prepares a fit.
   *
   * @param design for each image, the coefficients of the six components and of ln S₀
   * @param bUnit the b-value, in s/mm², that is 1 in the design
   * @param weakestConstraint the least singular value that a voxel's measured images must keep
   */
  public BlockFit(float[][] images, double[][] design, double bUnit, double weakestConstraint) {
    int unknowns = Lanes.padded(design[0].length);
    this.images = images;
    this.design = new double[design.length][];
    Arrays.setAll(this.design, image -> Arrays.copyOf(design[image], unknowns));
    this.bUnit = bUnit;
    leastPivot = weakestConstraint * weakestConstraint;
    equations = new NormalEquations(design);
    logs = new double[images.length][Lanes.COUNT];
    present = new double[Lanes.padded(images.length)][Lanes.COUNT];
    weights = new double[present.length][Lanes.COUNT];
    solution = new double[unknowns][Lanes.COUNT];
    trial = new double[unknowns][Lanes.COUNT];
  }

  /** Writes the tensors of some voxels to six planes, except where the signals cannot give one. */
  public void fit(int[] all, int from, int to, float[][] planes) {
    for (int i = from; i < to; i++) {
      add(all[i]);
      if (filled == Lanes.COUNT || (i == to - 1 && filled > 0)) {
        fitBlock();
        for (int component = 0; component < planes.length; component++) {
          store(solution[component], planes[component]);
        }
        filled = 0;
      }
    }
  }

  /** Gives a voxel a lane, unless it has no two different positive signals. */
  private void add(int voxel) {
    float most = 0;
    float least = Float.MAX_VALUE;
    for (float[] image : images) {
      float signal = image[voxel];
      if (signal > 0 && signal <= Float.MAX_VALUE) {
        most = signal > most ? signal : most;
        least = signal < least ? signal : least;
      }
    }
    if (least < most) {
      voxels[filled] = voxel;
      strongest[filled] = most;
      weakest[filled++] = least;
    }
  }

  private void fitBlock() {
    boolean whole = true;
    for (int image = 0; image < images.length; image++) {
      whole &= load(images[image], logs[image], present[image]);
      Lanes.squaredSignal(weights[image], logs[image]);
    }
    Arrays.fill(failed, false);
    if (!whole) {
      // Without its b = 0 signal, say, a voxel would hang on the rounding of the other b-values.
      equations.factor(present, leastPivot);
      markSingular();
    }
    solve(solution);
    markSingular();
    // With as many images as unknowns the fit is exact, whatever the weights.
    for (int round = 0;
        round < REWEIGHTINGS && images.length > TensorField.COMPONENTS + 1;
        round++) {
      for (int image = 0; image < images.length; image++) {
        Lanes.combine(weights[image], design[image], solution);
        Lanes.squaredSignal(weights[image], weights[image]);
      }
      solve(trial);
      for (int unknown = 0; unknown < solution.length; unknown++) {
        adopt(trial[unknown], solution[unknown]);
      }
    }
  }

  /** Takes the logarithms of one image, and says whether it has a signal for every voxel. */
  private boolean load(float[] image, double[] log, double[] isPresent) {
    boolean whole = true;
    for (int lane = 0; lane < filled; lane++) {
      float signal = image[voxels[lane]];
      boolean finite = Float.isFinite(signal);
      double positive = signal > 0 ? signal : weakest[lane] / 2.0;
      log[lane] = finite ? Math.log(positive / strongest[lane]) : 0;
      isPresent[lane] = finite ? 1 : 0;
      whole &= finite;
    }
    return whole;
  }

  /** Solves with the squared signals in {@link #weights}, which it uses up. */
  private void solve(double[][] into) {
    for (int image = 0; image < images.length; image++) {
      Lanes.multiply(weights[image], weights[image], present[image]);
    }
    equations.factor(weights, 0);
    for (int image = 0; image < images.length; image++) {
      Lanes.multiply(weights[image], weights[image], logs[image]);
    }
    equations.solve(weights, into);
  }

  private void markSingular() {
    for (int lane = 0; lane < filled; lane++) {
      failed[lane] |= equations.isSingular(lane);
    }
  }

  /** Where new weights make the equations singular, the last solution stays. */
  private void adopt(double[] from, double[] to) {
    for (int lane = 0; lane < filled; lane++) {
      if (!equations.isSingular(lane)) {
        to[lane] = from[lane];
      }
    }
  }

  private void store(double[] values, float[] plane) {
    for (int lane = 0; lane < filled; lane++) {
      if (!failed[lane]) {
        plane[voxels[lane]] = (float) (values[lane] / bUnit);
      }
    }
  }
}
