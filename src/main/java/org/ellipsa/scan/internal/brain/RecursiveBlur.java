package org.ellipsa.scan.internal.brain;

import org.ellipsa.volume.Grid;

/**
 * A blur whose cost does not depend on its width: y ← y + a (y′ − y), forwards and backwards along
 * each axis. The kernel is a two-sided exponential, of variance 2a/(1 − a)² in voxels.
 */
final class RecursiveBlur {
  private RecursiveBlur() {}

  /** Blurs values in place, by a kernel with a standard deviation in mm, and returns them. */
  static float[] apply(Grid grid, float[] values, double deviation) {
    for (int axis = 0; axis < 3; axis++) {
      double voxels = deviation / grid.spacing(axis);
      double variance = voxels * voxels;
      float a = (float) (variance / (variance + 1 + Math.sqrt(2 * variance + 1)));
      int stride = grid.stride(axis);
      int run = stride * grid.size(axis);
      for (int start = 0; start < values.length; start += run) {
        sweep(values, start, start + run, stride, a);
      }
    }
    return values;
  }

  private static void sweep(float[] values, int start, int end, int stride, float a) {
    for (int voxel = start + stride; voxel < end; voxel++) {
      values[voxel] = flushed(values[voxel] + a * (values[voxel - stride] - values[voxel]));
    }
    for (int voxel = end - stride - 1; voxel >= start; voxel--) {
      values[voxel] = flushed(values[voxel] + a * (values[voxel + stride] - values[voxel]));
    }
  }

  /** The tails would decay into subnormal numbers, on which processors are slow. */
  private static float flushed(float value) {
    return Math.abs(value) < 1e-25f ? 0 : value;
  }
}
