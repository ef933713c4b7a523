package org.ellipsa.dwi;

import java.util.Arrays;
import org.ellipsa.dwi.internal.fit.BlockFit;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Fits tensors to diffusion-weighted images by iterated weighted least squares on the logarithm of
 * the signal (Veraart et al. 2013).
 *
 * <p>A non-finite signal is left out of its voxel's fit. A zero or negative one, which has no
 * logarithm, counts as half the voxel's weakest positive signal. A voxel with too little left
 * becomes background. Tensors are not forced to be positive definite.
 */
public final class TensorFit {
  private static final int VOXELS_PER_TASK = 4096;

  private TensorFit() {}

  /**
   * Fits every voxel.
   *
   * @see #fit(Mask, float[][], GradientTable, Workers, Progress)
   */
  public static TensorField fit(
      Grid grid, float[][] images, GradientTable table, Workers workers, Progress progress) {
    return fit(Mask.where(grid, voxel -> true), images, table, workers, progress);
  }

  /**
   * Fits the voxels of a mask; the others are zero.
   *
   * @param images one for each row of the table, each with one value per voxel of the mask's grid
   * @throws IllegalArgumentException if the images do not match the table or the grid, or the table
   *     {@linkplain GradientTable#whyNoTensor cannot give a tensor}
   */
  public static TensorField fit(
      Mask mask, float[][] images, GradientTable table, Workers workers, Progress progress) {
    Grid grid = mask.grid();
    check(grid, images, table);
    int[] voxels = mask.voxels();
    float[][] planes = new float[TensorField.COMPONENTS][];
    workers.forEach(planes.length, component -> planes[component] = new float[grid.voxelCount()]);
    int tasks = (voxels.length - 1) / VOXELS_PER_TASK + 1;
    int[] measured = table.measured();
    double bUnit = table.largestB();
    float[][] used = new float[measured.length][];
    double[][] design = new double[measured.length][];
    for (int i = 0; i < measured.length; i++) {
      used[i] = images[measured[i]];
      design[i] = table.designRow(measured[i], bUnit);
    }
    workers.forEachWithScratch(
        tasks,
        () -> {
          BlockFit fit = new BlockFit(used, design, bUnit, GradientTable.WEAKEST_CONSTRAINT);
          return task -> {
            progress.report((double) task / tasks);
            int from = task * VOXELS_PER_TASK;
            int to = from + Math.min(VOXELS_PER_TASK, voxels.length - from);
            fit.fit(voxels, from, to, planes);
          };
        });
    progress.report(1);
    return new TensorField(grid, planes);
  }

  private static void check(Grid grid, float[][] images, GradientTable table) {
    if (images.length != table.size()) {
      throw new IllegalArgumentException(
          "There are " + images.length + " images but " + table.size() + " gradients.");
    }
    if (Arrays.stream(images).anyMatch(image -> image.length != grid.voxelCount())) {
      throw new IllegalArgumentException("Every image must have " + grid + " values.");
    }
    table
        .whyNoTensor()
        .ifPresent(
            reason -> {
              throw new IllegalArgumentException(reason);
            });
  }
}
