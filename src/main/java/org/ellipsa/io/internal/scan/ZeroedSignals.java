package org.ellipsa.io.internal.scan;

import java.util.Arrays;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Workers;

/**
 * Motion correction writes zeros where the head had left the field of view. Taken as signals, they
 * would mean very fast diffusion. A zero that is only a weak signal, rounded or clipped, is kept.
 */
final class ZeroedSignals {
  /**
   * Noise is not rounded to zero in a voxel whose other signals all exceed this share of their
   * mean.
   */
  private static final double WELL_ABOVE_ZERO = 0.4;

  /** Even the rim of a zeroed region has this many zeroed neighbours. */
  private static final int PATCH = 2;

  private static final int VOXELS_PER_TASK = 1 << 12;

  private final Grid grid;
  private final float[][] images;
  private final SignalSample sample;

  /** The voxels of tissue with a zero in some image. */
  private final boolean[] suspect;

  private ZeroedSignals(Grid grid, float[][] images, SignalSample sample) {
    this.grid = grid;
    this.images = images;
    this.sample = sample;
    this.suspect = new boolean[grid.voxelCount()];
  }

  /**
   * Turns such zeros into NaN, in images that are not yet shared, and counts the voxels that had
   * any.
   */
  static int clear(Mask mask, DiffusionImages scan, SignalSample sample, Workers workers) {
    float[][] images = new float[scan.count()][];
    Arrays.setAll(images, scan::image);
    ZeroedSignals zeros = new ZeroedSignals(mask.grid(), images, sample);
    workers.forRanges(zeros.suspect.length, VOXELS_PER_TASK, zeros::findSuspects);
    int cleared = 0;
    for (int voxel = 0; voxel < zeros.suspect.length; voxel++) {
      cleared += zeros.suspect[voxel] && mask.contains(voxel) && zeros.clear(voxel) ? 1 : 0;
    }
    return cleared;
  }

  private void findSuspects(int from, int to) {
    int[] zeros = new int[to - from];
    for (float[] image : images) {
      countZeros(image, from, zeros);
    }
    for (int i = 0; i < zeros.length; i++) {
      // The rim of the head is darker than the rest.
      suspect[from + i] =
          zeros[i] > 0
              && zeros[i] < images.length
              && sample.brightness(from + i) > sample.threshold() / 2;
    }
  }

  private static void countZeros(float[] image, int from, int[] zeros) {
    for (int i = 0; i < zeros.length; i++) {
      zeros[i] += image[from + i] == 0 ? 1 : 0;
    }
  }

  private boolean clear(int voxel) {
    float weakest = Float.MAX_VALUE;
    for (float[] image : images) {
      weakest = image[voxel] == 0 ? weakest : Math.min(weakest, image[voxel]);
    }
    boolean strong = weakest > WELL_ABOVE_ZERO * sample.brightness(voxel);
    boolean any = false;
    for (float[] image : images) {
      if (image[voxel] == 0 && (strong || zeroedNeighbours(image, voxel) >= PATCH)) {
        image[voxel] = Float.NaN;
        any = true;
      }
    }
    return any;
  }

  private int zeroedNeighbours(float[] image, int voxel) {
    int count = 0;
    for (int side = 0; side < 6; side++) {
      int axis = side / 2;
      int step = side % 2 == 0 ? -1 : 1;
      int position = grid.coordinate(voxel, axis) + step;
      int other = voxel + step * grid.stride(axis);
      if (position >= 0 && position < grid.size(axis) && suspect[other]) {
        count += image[other] == 0 || Float.isNaN(image[other]) ? 1 : 0;
      }
    }
    return count;
  }
}
