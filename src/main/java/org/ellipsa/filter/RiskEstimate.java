package org.ellipsa.filter;

import static org.ellipsa.volume.TensorField.COMPONENTS;
import static org.ellipsa.volume.TensorField.XX;
import static org.ellipsa.volume.TensorField.XY;
import static org.ellipsa.volume.TensorField.XZ;
import static org.ellipsa.volume.TensorField.YY;
import static org.ellipsa.volume.TensorField.YZ;
import static org.ellipsa.volume.TensorField.ZZ;

import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.ImageNoise;
import org.ellipsa.filter.internal.tissue.EigenvalueLimits;
import org.ellipsa.filter.internal.tissue.Extent;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.VoxelBox;

/**
 * Stein's unbiased estimate of a filter's squared error on the scan itself, by the Monte Carlo
 * method of Ramani, Blu and Unser (2008). With y the fit, F the filter and z a draw of the noise,
 *
 * <pre>|F(y) − y|² + 2 z·(F(y + εz) − F(y)) / ε − |z|²</pre>
 *
 * <p>The draw is made from the fit's residuals, so it has the noise's own spatial correlation. Only
 * the deviator counts, in the middle axial slices, outside fluid, and over each voxel's variance.
 */
final class RiskEstimate {
  /** Voxels enough to give the estimate to about one per cent. */
  private static final int VOXELS = 16_000;

  /** Slices that are filtered on each side, so that those scored have their neighbours. */
  private static final int MARGIN = 1;

  /** ε: small enough for a derivative, and far above rounding. */
  private static final float STEP = 0.1f;

  /** Voxels above this many times the median diffusivity hold fluid. */
  private static final float FLUID = 1.5f;

  private final Extent extent;
  private final float[][] fit;
  private final float[][] draw = new float[COMPONENTS][];
  private final float[][] perturbed = new float[COMPONENTS][];
  private final float[] weights;
  private final double plainError;

  RiskEstimate(Tissue tissue, ImageNoise noise) {
    extent = Extent.of(tissue, middleSlices(tissue), MARGIN);
    fit = extent.take(tissue.floored());
    float[][] wanted = extent.take(noise.draw());
    float[] deviations = extent.take(noise.deviations());
    weights = new float[extent.countInBox()];
    for (int c = 0; c < COMPONENTS; c++) {
      perturbed[c] = fit[c].clone();
      FloatMatrices.add(perturbed[c], STEP, wanted[c], extent.count());
    }
    EigenvalueLimits limits = new EigenvalueLimits();
    for (int i = 0; i < extent.count(); i++) {
      limits.repair(perturbed, i);
    }
    // What the repair took from the draw, no filter can be credited with removing.
    for (int c = 0; c < COMPONENTS; c++) {
      draw[c] = new float[weights.length];
      for (int i = 0; i < weights.length; i++) {
        draw[c][i] = (perturbed[c][i] - fit[c][i]) / STEP;
      }
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] = trace(fit, i) < 3 * FLUID ? 1 / (deviations[i] * deviations[i]) : 0;
    }
    plainError = product(draw, draw);
  }

  /**
   * The error of a filter with resolved settings, over that of the plain fit; NaN without noise.
   */
  double of(PeronaMalik method, Settings settings) {
    float[][] result = method.filter(extent, fit, settings, Progress.NONE);
    float[][] response = method.filter(extent, perturbed, settings, Progress.NONE);
    for (int c = 0; c < COMPONENTS; c++) {
      FloatMatrices.add(response[c], -1, result[c], weights.length);
      FloatMatrices.add(result[c], -1, fit[c], weights.length);
    }
    return (product(result, result) + 2 * product(draw, response) / STEP) / plainError - 1;
  }

  /** The weighted sum of the scalar products of two fields' deviators. */
  private double product(float[][] a, float[][] b) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double diagonal = a[XX][i] * b[XX][i] + a[YY][i] * b[YY][i] + a[ZZ][i] * b[ZZ][i];
      double across = a[XY][i] * b[XY][i] + a[XZ][i] * b[XZ][i] + a[YZ][i] * b[YZ][i];
      sum += weights[i] * (diagonal + 2 * across - trace(a, i) * trace(b, i) / 3);
    }
    return sum;
  }

  private static float trace(float[][] tensors, int i) {
    return tensors[XX][i] + tensors[YY][i] + tensors[ZZ][i];
  }

  /** Whole slices, since noise and anatomy both change from the cortex to the centre. */
  private static VoxelBox middleSlices(Tissue tissue) {
    Grid grid = tissue.grid();
    int axis = grid.voxelAxis(2);
    int[] counts = new int[grid.size(axis)];
    for (int voxel : tissue.voxels()) {
      counts[grid.coordinate(voxel, axis)]++;
    }
    int[] first = new int[3];
    int[] last = {grid.size(0) - 1, grid.size(1) - 1, grid.size(2) - 1};
    int spare = Math.max(0, tissue.count() - VOXELS) / 2;
    for (int skipped = counts[0]; skipped <= spare; skipped += counts[first[axis]]) {
      first[axis]++;
    }
    for (int skipped = counts[last[axis]]; skipped <= spare; skipped += counts[last[axis]]) {
      last[axis]--;
    }
    return new VoxelBox(first, last);
  }
}
