package org.ellipsa.scan.internal.inspect;

import java.util.stream.IntStream;
import org.ellipsa.volume.internal.OrderStatistics;

/** The logarithms of the signals in a sample of tissue: one row for each image. */
final class LogSignals {
  /** With fewer voxels, no image is judged. */
  private static final int LEAST_VOXELS = 40;

  private final float[][] rows;

  LogSignals(float[][] rows) {
    this.rows = rows;
  }

  boolean isEnough() {
    return voxels() >= LEAST_VOXELS;
  }

  int voxels() {
    return rows[0].length;
  }

  float[] row(int image) {
    return rows[image];
  }

  /** The same with a multiple of some values taken off one image. */
  LogSignals minus(int image, float[] values, double factor) {
    float[][] others = rows.clone();
    others[image] = new float[values.length];
    for (int voxel = 0; voxel < values.length; voxel++) {
      others[image][voxel] = (float) (rows[image][voxel] - factor * values[voxel]);
    }
    return new LogSignals(others);
  }

  /** Each voxel's mean over some images: the logarithm of their geometric mean. */
  float[] mean(int[] images) {
    float[] mean = new float[voxels()];
    for (int image : images) {
      for (int voxel = 0; voxel < mean.length; voxel++) {
        mean[voxel] += rows[image][voxel] / images.length;
      }
    }
    return mean;
  }

  /** How bright each image is against the others. As a median, it ignores a little dropout. */
  double[] levels() {
    float[] mean = mean(IntStream.range(0, rows.length).toArray());
    double[] levels = new double[rows.length];
    for (int image = 0; image < rows.length; image++) {
      levels[image] = OrderStatistics.median(difference(rows[image], mean));
    }
    return levels;
  }

  static float[] difference(float[] first, float[] second) {
    float[] difference = new float[first.length];
    for (int voxel = 0; voxel < first.length; voxel++) {
      difference[voxel] = first[voxel] - second[voxel];
    }
    return difference;
  }

  /** The mean absolute difference of two rows, apart from their levels. */
  static double stray(float[] row, float[] other) {
    float[] differences = difference(row, other);
    double level = OrderStatistics.median(differences);
    double sum = 0;
    for (float value : differences) {
      sum += Math.abs(value - level);
    }
    return sum / differences.length;
  }
}
