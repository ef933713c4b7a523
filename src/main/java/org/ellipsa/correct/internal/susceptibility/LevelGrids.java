package org.ellipsa.correct.internal.susceptibility;

import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/** Carries images and fields of finite values between the grids of the pyramid. */
public final class LevelGrids {
  /** A Gaussian is cut off at this many standard deviations. */
  private static final double REACH = 2.5;

  /** An axis that would keep more than this share of its voxels keeps them all. */
  private static final double WORTH_REDUCING = 0.85;

  private static final int ROWS_PER_TASK = 512;

  private LevelGrids() {}

  /**
   * A box of the image, with its axes in another order.
   *
   * @param axes the voxel axis that becomes the first, second and third
   * @param from the box's first voxel along each old axis
   * @param to one more than its last
   */
  static ScalarImage cropped(ScalarImage image, int[] axes, int[] from, int[] to) {
    Grid grid = image.grid();
    float[] values = image.values();
    int[] sizes = new int[3];
    double[] toOld = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      sizes[axis] = to[axes[axis]] - from[axes[axis]];
      toOld[4 * axes[axis] + axis] = 1;
      toOld[4 * axis + 3] = from[axis];
    }
    float[] box = new float[sizes[0] * sizes[1] * sizes[2]];
    int step = grid.stride(axes[0]);
    for (int line = 0; line < sizes[1] * sizes[2]; line++) {
      int start =
          grid.index(from[0], from[1], from[2])
              + line % sizes[1] * grid.stride(axes[1])
              + line / sizes[1] * grid.stride(axes[2]);
      for (int i = 0; i < sizes[0]; i++) {
        box[line * sizes[0] + i] = values[start + i * step];
      }
    }
    return new ScalarImage(regridded(grid, sizes, toOld), box);
  }

  /**
   * The same field of view in larger voxels, after a Gaussian blur.
   *
   * @param spacing the size of a voxel in mm, unless it is larger already
   * @param sigma in mm
   */
  static ScalarImage reduced(ScalarImage image, double spacing, double sigma) {
    Grid grid = image.grid();
    int[] sizes = new int[3];
    double[] toOld = new double[12];
    float[] result = image.values();
    for (int axis = 0; axis < 3; axis++) {
      int size = grid.size(axis);
      double wanted = size * grid.spacing(axis) / spacing;
      sizes[axis] = wanted > WORTH_REDUCING * size ? size : (int) Math.max(1, Math.round(wanted));
      double step = (double) size / sizes[axis];
      toOld[5 * axis] = step;
      toOld[4 * axis + 3] = (step - 1) / 2;
    }
    if (sigma == 0 && sizes[0] * sizes[1] * sizes[2] == result.length) {
      return image;
    }
    for (int axis = 0; axis < 3; axis++) {
      result = reduceRows(result, grid.size(axis), sizes[axis], sigma / grid.spacing(axis));
    }
    return new ScalarImage(regridded(grid, sizes, toOld), result);
  }

  /**
   * The image on any grid, by trilinear interpolation. Beyond its edge it goes on unchanged.
   *
   * @param transform from the target's scanner coordinates to the image's
   */
  public static float[] sampled(ScalarImage image, Grid target, Affine transform, Workers workers) {
    Grid grid = image.grid();
    float[] m =
        Affine.toScanner(grid).inverse().after(transform).after(Affine.toScanner(target)).floats();
    float[] result = new float[target.voxelCount()];
    workers.forRanges(
        target.size(1) * target.size(2),
        ROWS_PER_TASK,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            sampleRow(image, m, target, row, result);
          }
        });
    return result;
  }

  private static void sampleRow(ScalarImage image, float[] m, Grid target, int row, float[] into) {
    int j = row % target.size(1);
    int k = row / target.size(1);
    Grid grid = image.grid();
    for (int i = 0; i < target.size(0); i++) {
      into[row * target.size(0) + i] =
          image.linearAtIndices(
              inside(m[0] * i + m[1] * j + m[2] * k + m[3], grid.size(0)),
              inside(m[4] * i + m[5] * j + m[6] * k + m[7], grid.size(1)),
              inside(m[8] * i + m[9] * j + m[10] * k + m[11], grid.size(2)));
    }
  }

  /** The nearest place that is at most half a voxel off an axis. */
  static float inside(float place, int size) {
    return place < -0.5f ? -0.5f : place > size - 0.5f ? size - 0.5f : place;
  }

  private static Grid regridded(Grid grid, int[] sizes, double[] toOld) {
    double[] affine = Affine.toScanner(grid).after(new Affine(toOld)).entries();
    return new Grid(sizes[0], sizes[1], sizes[2], affine);
  }

  /** Reduces the fastest axis and makes it the slowest, so that three calls do all three. */
  private static float[] reduceRows(float[] source, int length, int kept, double sigma) {
    int rows = source.length / length;
    double step = (double) length / kept;
    // A narrower Gaussian would alias.
    double width = Math.max(sigma, kept < length ? 0.4 * step : 0.01);
    int[] firsts = new int[kept];
    float[][] kernels = new float[kept][];
    for (int i = 0; i < kept; i++) {
      double centre = (i + 0.5) * step - 0.5;
      firsts[i] = (int) Math.max(0, Math.ceil(centre - REACH * width));
      int last = (int) Math.min(length - 1, Math.floor(centre + REACH * width));
      kernels[i] = gaussian(firsts[i] - centre, last - firsts[i] + 1, width);
    }
    float[] result = new float[rows * kept];
    for (int row = 0; row < rows; row++) {
      reduceRow(source, row * length, firsts, kernels, result, row, rows);
    }
    return result;
  }

  private static void reduceRow(
      float[] source, int start, int[] firsts, float[][] kernels, float[] into, int at, int step) {
    for (int i = 0; i < firsts.length; i++) {
      float[] kernel = kernels[i];
      float sum = 0;
      for (int tap = 0; tap < kernel.length; tap++) {
        sum += kernel[tap] * source[start + firsts[i] + tap];
      }
      into[at + i * step] = sum;
    }
  }

  private static float[] gaussian(double first, int taps, double sigma) {
    float[] kernel = new float[taps];
    float sum = 0;
    for (int tap = 0; tap < taps; tap++) {
      double distance = (first + tap) / sigma;
      kernel[tap] = (float) StrictMath.exp(-distance * distance / 2);
      sum += kernel[tap];
    }
    for (int tap = 0; tap < taps; tap++) {
      kernel[tap] /= sum;
    }
    return kernel;
  }
}
