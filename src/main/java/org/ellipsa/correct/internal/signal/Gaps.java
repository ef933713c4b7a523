package org.ellipsa.correct.internal.signal;

import java.util.Arrays;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.Grid;

/**
 * The voxels of an image that hold no measurement: those that are not finite, and those outside a
 * mask that was laid over all images. Such a mask's edge stays put when the head moves, so it must
 * be neither aligned nor smeared into the tissue.
 */
public final class Gaps {
  /** A cubic spline reaches two voxels into a gap. */
  private static final byte LAYERS = 2;

  private static final byte DEEP = LAYERS + 1;

  /** An outline is a mask's if an image has signal in this share of the voxels just inside it. */
  private static final double SHARED_OUTLINE = 0.9;

  /** With this share of the voxels empty in all images, the air was removed. */
  private static final double EMPTY_AIR = 0.25;

  /** A correction by another program empties up to this many voxels at the sides of the grid. */
  private static final int OUT_OF_VIEW = 3;

  private final Grid grid;
  private final boolean hasEmptyAir;

  /** By voxel: 0 if measured, else the number of steps to a measurement, up to {@link #DEEP}. */
  private final byte[] depths;

  /** The voxels that {@link #fill} gives a value, each followed by its sources and −1. */
  private int[] recipe = new int[64];

  private int recipeLength;

  private Gaps(Grid grid, byte[] depths, boolean hasEmptyAir, byte layers) {
    this.hasEmptyAir = hasEmptyAir;
    this.grid = grid;
    this.depths = depths;
    for (byte layer = 1; layer <= layers; layer++) {
      for (int row = 0; row < grid.size(1) * grid.size(2); row++) {
        growRow(row, layer);
      }
    }
  }

  /** The gaps that all images share. */
  public static Gaps common(Head head) {
    DiffusionImages scan = head.scan();
    byte[] depths = new byte[scan.grid().voxelCount()];
    Arrays.fill(depths, DEEP);
    for (int image : head.images()) {
      clearWhereSignal(scan.image(image), depths);
    }
    int empty = 0;
    for (byte depth : depths) {
      empty += depth == 0 ? 0 : 1;
    }
    Gaps gaps = new Gaps(scan.grid(), depths, false, LAYERS);
    return gaps.isMask(head)
        ? gaps
        : new Gaps(
            scan.grid(), new byte[depths.length], empty > EMPTY_AIR * depths.length, (byte) 0);
  }

  /** No gap, which will do where nothing is moved. */
  public static Gaps none(Grid grid) {
    return new Gaps(grid, new byte[grid.voxelCount()], false, (byte) 0);
  }

  /** These gaps together with an image's own. */
  public Gaps with(float[] image) {
    int first = 0;
    while (first < image.length && (Float.isFinite(image[first]) || depths[first] != 0)) {
      first++;
    }
    if (first == image.length) {
      return this;
    }
    byte[] all = new byte[depths.length];
    for (int voxel = 0; voxel < all.length; voxel++) {
      all[voxel] = depths[voxel] != 0 || !Float.isFinite(image[voxel]) ? DEEP : 0;
    }
    return new Gaps(grid, all, hasEmptyAir, LAYERS);
  }

  /**
   * Whether a value that is missing is air. Where each image was masked by itself, the reader
   * cannot tell the zeros that the head has left from lost signals, but they show how its outline
   * moved.
   */
  public boolean isAir(int voxel) {
    for (int axis = 0; axis < 3 && hasEmptyAir; axis++) {
      int place = grid.coordinate(voxel, axis);
      if (place < OUT_OF_VIEW || place >= grid.size(axis) - OUT_OF_VIEW) {
        return false;
      }
    }
    return hasEmptyAir;
  }

  public boolean isEmpty() {
    return recipeLength == 0;
  }

  public boolean contains(int voxel) {
    return depths[voxel] != 0;
  }

  private void clear(float[] image) {
    for (int voxel = 0; voxel < image.length; voxel++) {
      if (depths[voxel] != 0) {
        image[voxel] = 0;
      }
    }
  }

  /** Carries an image into the edge of its gaps, in place; deeper in, it becomes zero. */
  public void fill(float[] image) {
    clear(image);
    for (int at = 0; at < recipeLength; at++) {
      int voxel = recipe[at++];
      int first = at;
      float sum = 0;
      for (; recipe[at] >= 0; at++) {
        sum += image[recipe[at]];
      }
      image[voxel] = sum / (at - first);
    }
  }

  private static void clearWhereSignal(float[] image, byte[] depths) {
    for (int voxel = 0; voxel < depths.length; voxel++) {
      if (depths[voxel] != 0 && Head.isSignal(image[voxel])) {
        depths[voxel] = 0;
      }
    }
  }

  /** Air that is merely dark, or was masked image by image, has a ragged edge. */
  private boolean isMask(Head head) {
    int[] images = head.images();
    long filled = 0;
    long all = 0;
    for (int at = 0; at < recipeLength && depths[recipe[at]] == 1; at++) {
      for (at++; recipe[at] >= 0; at++) {
        for (int image : images) {
          filled += Head.isSignal(head.scan().image(image)[recipe[at]]) ? 1 : 0;
        }
        all += images.length;
      }
    }
    return filled > SHARED_OUTLINE * all;
  }

  private void growRow(int row, byte layer) {
    int width = grid.size(0);
    int slice = grid.stride(2);
    int y = row % grid.size(1);
    int z = row / grid.size(1);
    for (int x = 0, voxel = row * width; x < width; x++, voxel++) {
      if (depths[voxel] == DEEP && !isSurrounded(voxel, width, slice)) {
        if (recipeLength + 8 > recipe.length) {
          recipe = Arrays.copyOf(recipe, 2 * recipe.length);
        }
        int end = recipeLength + 1;
        end = source(x > 0, voxel - 1, layer, end);
        end = source(x + 1 < width, voxel + 1, layer, end);
        end = source(y > 0, voxel - width, layer, end);
        end = source(y + 1 < grid.size(1), voxel + width, layer, end);
        end = source(z > 0, voxel - slice, layer, end);
        end = source(z + 1 < grid.size(2), voxel + slice, layer, end);
        if (end > recipeLength + 1) {
          depths[voxel] = layer;
          recipe[recipeLength] = voxel;
          recipe[end] = -1;
          recipeLength = end + 1;
        }
      }
    }
  }

  /** A quick way past most of a gap. It may say no at the sides of the grid. */
  private boolean isSurrounded(int voxel, int width, int slice) {
    byte[] d = depths;
    return voxel >= slice
        && voxel < d.length - slice
        && d[voxel - 1]
                + d[voxel + 1]
                + d[voxel - width]
                + d[voxel + width]
                + d[voxel - slice]
                + d[voxel + slice]
            == 6 * DEEP;
  }

  private int source(boolean onGrid, int voxel, byte layer, int end) {
    if (onGrid && depths[voxel] < layer) {
      recipe[end] = voxel;
      return end + 1;
    }
    return end;
  }
}
