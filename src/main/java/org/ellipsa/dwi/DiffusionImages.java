package org.ellipsa.dwi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private final int[] series;

  /**
   * Creates a scan.
   *
   * @param images one for each row of the table, each with one value per voxel
   * @throws IllegalArgumentException if the images do not match the table or the grid
   */
  public DiffusionImages(Grid grid, float[][] images, GradientTable table) {
    this(
        grid,
        images,
        table,
        IntStream.rangeClosed(1, images.length).toArray(),
        new int[images.length]);
  }

  private DiffusionImages(
      Grid grid, float[][] images, GradientTable table, int[] numbers, int[] series) {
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
    this.series = series;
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
    return new DiffusionImages(grid, others, otherTable, numbers, series);
  }

  /**
   * The same images, as several series that follow each other.
   *
   * @throws IllegalArgumentException if their lengths do not add up to the number of images
   */
  public DiffusionImages inSeries(int... lengths) {
    if (Arrays.stream(lengths).sum() != count()) {
      throw new IllegalArgumentException("The series must have " + count() + " images in all.");
    }
    int[] labels =
        IntStream.range(0, lengths.length)
            .flatMap(each -> IntStream.generate(() -> each).limit(lengths[each]))
            .toArray();
    return new DiffusionImages(grid, images, table, numbers, labels);
  }

  /** Groups of images, each split by series unless a part would have fewer than so many. */
  public List<int[]> splitBySeries(List<int[]> groups, int fewest) {
    List<int[]> split = new ArrayList<>();
    for (int[] group : groups) {
      List<int[]> parts =
          Arrays.stream(group)
              .map(image -> series[image])
              .distinct()
              .mapToObj(
                  each -> Arrays.stream(group).filter(image -> series[image] == each).toArray())
              .toList();
      split.addAll(parts.stream().allMatch(part -> part.length >= fewest) ? parts : List.of(group));
    }
    return split;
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
    return new DiffusionImages(
        grid,
        kept,
        new GradientTable(bValues, directions),
        places,
        Arrays.stream(indices).map(image -> series[image]).toArray());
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
