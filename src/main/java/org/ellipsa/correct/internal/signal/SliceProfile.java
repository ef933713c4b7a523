package org.ellipsa.correct.internal.signal;

import org.ellipsa.volume.Grid;

/** How bright the head is in each slice of one image, for slices across each voxel axis. */
final class SliceProfile {
  private final double[][] counts = new double[3][];
  private final double[][] sums = new double[3][];
  private final double[][] squares = new double[3][];

  SliceProfile(Head head, float[] image) {
    Grid grid = head.grid();
    for (int axis = 0; axis < 3; axis++) {
      counts[axis] = new double[grid.size(axis)];
      sums[axis] = new double[grid.size(axis)];
      squares[axis] = new double[grid.size(axis)];
    }
    int[] voxels = head.voxels();
    for (int next = 0; next < voxels.length; ) {
      next = addRow(grid, image, voxels, next);
    }
  }

  /** The number of the head's voxels that were measured in a slice. */
  double area(int axis, int slice) {
    return counts[axis][slice];
  }

  /** The mean signal; NaN if the slice holds none of the head. */
  double mean(int axis, int slice) {
    return sums[axis][slice] / counts[axis][slice];
  }

  /** The mean weighted by the signal itself, which stays when part of the head leaves the slice. */
  double brightMean(int axis, int slice) {
    return sums[axis][slice] > 0 ? squares[axis][slice] / sums[axis][slice] : 0;
  }

  /** Adds the voxels from {@code first} to the end of their row, and returns the next. */
  private int addRow(Grid grid, float[] image, int[] voxels, int first) {
    int width = grid.size(0);
    int row = voxels[first] / width;
    int start = row * width;
    double[] columnCounts = counts[0];
    double[] columnSums = sums[0];
    double[] columnSquares = squares[0];
    int count = 0;
    double sum = 0;
    double square = 0;
    int next = first;
    for (; next < voxels.length && voxels[next] < start + width; next++) {
      float value = image[voxels[next]];
      if (Float.isFinite(value)) {
        int x = voxels[next] - start;
        columnCounts[x]++;
        columnSums[x] += value;
        columnSquares[x] += (double) value * value;
        count++;
        sum += value;
        square += (double) value * value;
      }
    }
    for (int axis = 1; axis < 3; axis++) {
      int slice = axis == 1 ? row % grid.size(1) : row / grid.size(1);
      counts[axis][slice] += count;
      sums[axis][slice] += sum;
      squares[axis][slice] += square;
    }
    return next;
  }
}
