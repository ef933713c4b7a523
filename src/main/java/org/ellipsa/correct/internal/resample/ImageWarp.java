package org.ellipsa.correct.internal.resample;

import java.util.BitSet;
import org.ellipsa.correct.internal.signal.DarkSlices;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.space.Affine;
import org.ellipsa.space.internal.Spline;
import org.ellipsa.volume.Grid;

/** Corrects one image. Every voxel gets the best value there is; doubtful ones are marked. */
final class ImageWarp {
  /** Within this many slices of a dark one, more than a tenth of a value comes from it. */
  private static final float DARK_REACH = 0.9f;

  private final int width;
  private final int height;
  private final int depth;
  private final int image;
  private final DarkSlices dark;
  private final Gaps common;
  private final Gaps gaps;
  private final float[] raw;
  private final float[] source;
  private final BitSet doubtful = new BitSet();

  ImageWarp(Grid grid, int image, float[] raw, Gaps common, DarkSlices dark) {
    width = grid.size(0);
    height = grid.size(1);
    depth = grid.size(2);
    this.image = image;
    this.raw = raw;
    this.dark = dark;
    this.common = common;
    gaps = common.with(raw);
    source = raw.clone();
    gaps.fill(source);
    dark.bridge(image, source);
  }

  /** The voxels whose value was made up from their neighbours. */
  BitSet doubtful() {
    return doubtful;
  }

  /** The image where it lies, times a factor. */
  float[] scaled(Grid grid, float factor) {
    for (int voxel = 0; voxel < source.length; voxel++) {
      source[voxel] = gaps.contains(voxel) ? raw[voxel] : factor * source[voxel];
    }
    if (dark.count(image) > 0) {
      for (int voxel = 0; voxel < source.length; voxel++) {
        if (!gaps.contains(voxel) && dark.isDark(image, grid.coordinate(voxel, dark.axis()))) {
          doubtful.set(voxel);
        }
      }
    }
    return source;
  }

  /** Cuts off wild values, which a spline would spread far. */
  void clip(float most) {
    for (int voxel = 0; voxel < source.length; voxel++) {
      source[voxel] = source[voxel] > most ? most : source[voxel] < -most ? -most : source[voxel];
    }
  }

  /**
   * The image resampled, times a factor.
   *
   * @param map from a voxel of the result to its place in the image
   * @param tissue by voxel, whether it is worth a spline; the air is interpolated linearly
   */
  float[] moved(Affine map, float factor, boolean[] tissue, Spline spline) {
    spline.load(source);
    float[] result = raw.clone();
    float[][] places = new float[3][width];
    boolean anyDark = dark.count(image) > 0;
    for (int row = 0; row < height * depth; row++) {
      // Most of a masked scan is gap, which stays as it is.
      int from = 0;
      int to = width;
      while (from < to && common.contains(row * width + from)) {
        from++;
      }
      while (from < to && common.contains(row * width + to - 1)) {
        to--;
      }
      int first = row * width + from;
      int z = row / height;
      double[] start = map.apply(new double[] {from, row % height, z});
      place(start[0], map.get(0, 0), width, first, to - from, places[0]);
      place(start[1], map.get(1, 0), height, first, to - from, places[1]);
      place(start[2], map.get(2, 0), depth, first, to - from, places[2]);
      interpolate(places, first, to - from, factor, tissue, spline, result);
      if (anyDark) {
        markDark(places[dark.axis()], first, to - from);
      }
    }
    return result;
  }

  /** One coordinate of a row's voxels. Those out of view are marked, and take the nearest in it. */
  private void place(double start, double step, int size, int first, int count, float[] places) {
    for (int x = 0; x < count; x++) {
      float place = (float) (start + step * x);
      if (place < -0.5f || place > size - 0.5f) {
        place = place < 0 ? 0 : size - 1;
        doubtful.set(first + x);
      }
      places[x] = place;
    }
  }

  private void interpolate(
      float[][] places,
      int first,
      int count,
      float factor,
      boolean[] tissue,
      Spline spline,
      float[] result) {
    boolean anyGaps = !gaps.isEmpty();
    for (int i = 0, voxel = first; i < count; i++, voxel++) {
      float x = places[0][i];
      float y = places[1][i];
      float z = places[2][i];
      if (common.contains(voxel)) {
        continue;
      }
      float value = tissue[voxel] ? spline.at(x, y, z) : linear(x, y, z);
      if (anyGaps) {
        int nearest = nearest(x, width) + width * (nearest(y, height) + height * nearest(z, depth));
        if (gaps.contains(nearest)) {
          doubtful.set(voxel);
          value = source[nearest] > 0 ? source[nearest] : raw[voxel];
        }
      }
      result[voxel] = value < 0 ? 0 : factor * value;
    }
  }

  private static int nearest(float place, int size) {
    return Math.min((int) (place + 0.5f), size - 1);
  }

  private float linear(float x, float y, float z) {
    int i = (int) x;
    int j = (int) y;
    int k = (int) z;
    int at = i + width * (j + height * k);
    int right = x > 0 && i + 1 < width ? 1 : 0;
    int ahead = y > 0 && j + 1 < height ? width : 0;
    int up = z > 0 && k + 1 < depth ? width * height : 0;
    float below = bilinear(at, right, ahead, x - i, y - j);
    return below + (z - k) * (bilinear(at + up, right, ahead, x - i, y - j) - below);
  }

  private float bilinear(int at, int right, int ahead, float u, float v) {
    float near = source[at] + u * (source[at + right] - source[at]);
    float far = source[at + ahead] + u * (source[at + ahead + right] - source[at + ahead]);
    return near + v * (far - near);
  }

  private void markDark(float[] slices, int first, int count) {
    int last = dark.sliceCount() - 1;
    for (int x = 0; x < count; x++) {
      int below = Math.min((int) (slices[x] + 1 - DARK_REACH), last);
      int above = Math.min((int) (slices[x] + DARK_REACH), last);
      if (dark.isDark(image, below) || dark.isDark(image, above)) {
        doubtful.set(first + x);
      }
    }
  }
}
