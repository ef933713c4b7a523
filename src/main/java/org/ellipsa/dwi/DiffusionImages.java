package org.ellipsa.dwi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * A diffusion scan in memory: its images, and how each was weighted, in scanner RAS. A signal that
 * is NaN was not measured, and the fit leaves it out.
 *
 * <p>The images are shared, not copied: nobody may write to them once they are in a scan.
 */
public final class DiffusionImages {
  private final Grid grid;
  private final float[][] images;
  private final GradientTable table;
  private final int[] numbers;

  /**
   * Creates a scan.
   *
   * @param images one for each row of the table, each with one value per voxel
   * @throws IllegalArgumentException if the images do not match the table or the grid
   */
  public DiffusionImages(Grid grid, float[][] images, GradientTable table) {
    this(grid, images, table, IntStream.rangeClosed(1, images.length).toArray());
  }

  private DiffusionImages(Grid grid, float[][] images, GradientTable table, int[] numbers) {
    if (images.length != table.size()) {
      throw new IllegalArgumentException(
          "There are " + images.length + " images but " + table.size() + " gradients.");
    }
    if (Arrays.stream(images).anyMatch(image -> image.length != grid.voxelCount())) {
      throw new IllegalArgumentException("Every image must have " + grid + " values.");
    }
    this.grid = grid;
    this.images = images.clone();
    this.table = table;
    this.numbers = numbers;
  }

  public Grid grid() {
    return grid;
  }

  public GradientTable table() {
    return table;
  }

  /** The number of images. */
  public int count() {
    return images.length;
  }

  /** The signal of every voxel in one image, counted from 0. Read it; never write to it. */
  public float[] image(int index) {
    return images[index];
  }

  /** An image's place in its file, counted from 1 as users do. Others may have been left out. */
  public int number(int index) {
    return numbers[index];
  }

  /**
   * The same measurements with other signals and directions, as after a correction.
   *
   * @throws IllegalArgumentException if there are not as many as before, on the same grid
   */
  public DiffusionImages with(float[][] others, GradientTable otherTable) {
    if (others.length != count()) {
      throw new IllegalArgumentException("There must be " + count() + " images, as before.");
    }
    return new DiffusionImages(grid, others, otherTable, numbers);
  }

  /** Some of the images, in the given sequence. */
  public DiffusionImages only(int[] indices) {
    float[][] kept = new float[indices.length][];
    double[] bValues = new double[indices.length];
    double[][] directions = new double[indices.length][];
    for (int i = 0; i < indices.length; i++) {
      kept[i] = images[indices[i]];
      bValues[i] = table.bValue(indices[i]);
      directions[i] = table.direction(indices[i]);
    }
    int[] places = Arrays.stream(indices).map(this::number).toArray();
    return new DiffusionImages(grid, kept, new GradientTable(bValues, directions), places);
  }

  /**
   * Fits a tensor to each voxel of a mask.
   *
   * @see TensorFit#fit(Mask, float[][], GradientTable, Workers, Progress)
   */
  public TensorField fit(Mask mask, Workers workers, Progress progress) {
    return TensorFit.fit(mask, images, table, workers, progress);
  }
}
