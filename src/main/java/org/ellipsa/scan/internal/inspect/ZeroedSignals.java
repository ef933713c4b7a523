package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Workers;

/**
 * Motion correction writes zeros where the head had left the field of view. Taken as signals, they
 * would mean very fast diffusion. They lie in regions, each of which holds a square of nine
 * somewhere. Scattered zeros are weak signals, rounded or clipped, and are kept.
 */
final class ZeroedSignals {
  /**
   * Noise is not rounded to zero in a voxel whose other signals all exceed this share of their
   * mean.
   */
  private static final double WELL_ABOVE_ZERO = 0.4;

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
   * Turns such zeros into NaN, in images that are not yet shared, and counts the voxels of the
   * regions.
   */
  static int clear(Mask mask, DiffusionImages scan, SignalSample sample, Workers workers) {
    float[][] images = new float[scan.count()][];
    Arrays.setAll(images, scan::image);
    ZeroedSignals zeros = new ZeroedSignals(mask.grid(), images, sample);
    workers.forRanges(zeros.suspect.length, VOXELS_PER_TASK, zeros::findSuspects);
    int[] suspects =
        IntStream.range(0, zeros.suspect.length).filter(i -> zeros.suspect[i]).toArray();
    boolean[] inRegion = new boolean[zeros.suspect.length];
    workers.forEach(images.length, image -> zeros.clearRegions(images[image], suspects, inRegion));
    int count = 0;
    for (int voxel : suspects) {
      zeros.clearStray(voxel);
      count += inRegion[voxel] && mask.contains(voxel) ? 1 : 0;
    }
    return count;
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

  private void clearRegions(float[] image, int[] suspects, boolean[] inRegion) {
    int[] pending = null;
    for (int seed : suspects) {
      if (image[seed] != 0 || !isInSquare(image, seed)) {
        continue;
      }
      pending = pending == null ? new int[suspects.length] : pending;
      pending[0] = seed;
      image[seed] = Float.NaN;
      for (int count = 1; count > 0; ) {
        int voxel = pending[--count];
        inRegion[voxel] = true;
        for (int side = 0; side < 6; side++) {
          int other = neighbour(voxel, side / 2, side % 2 == 0 ? -1 : 1);
          if (isZero(image, other)) {
            image[other] = Float.NaN;
            pending[count++] = other;
          }
        }
      }
    }
  }

  /** Whether a voxel is the middle of 3×3 zeros in some plane. */
  private boolean isInSquare(float[] image, int voxel) {
    for (int axis = 0; axis < 3; axis++) {
      int zeros = 0;
      while (zeros < 9
          && isZero(
              image,
              neighbour(neighbour(voxel, axis, zeros / 3 - 1), (axis + 1) % 3, zeros % 3 - 1))) {
        zeros++;
      }
      if (zeros == 9) {
        return true;
      }
    }
    return false;
  }

  private void clearStray(int voxel) {
    float weakest = Float.MAX_VALUE;
    for (float[] image : images) {
      weakest = image[voxel] != 0 && image[voxel] < weakest ? image[voxel] : weakest;
    }
    if (weakest > WELL_ABOVE_ZERO * sample.brightness(voxel)) {
      for (float[] image : images) {
        image[voxel] = image[voxel] == 0 ? Float.NaN : image[voxel];
      }
    }
  }

  private boolean isZero(float[] image, int voxel) {
    return voxel >= 0 && suspect[voxel] && image[voxel] == 0;
  }

  /** Negative off the grid, or if the voxel itself is. */
  private int neighbour(int voxel, int axis, int step) {
    int position = voxel < 0 ? -1 : grid.coordinate(voxel, axis) + step;
    return position >= 0 && position < grid.size(axis) ? voxel + step * grid.stride(axis) : -1;
  }
}
