package org.ellipsa.correct.internal.signal;

import java.util.Arrays;
import org.ellipsa.volume.Grid;

/**
 * The bright voxels of a head with the dim tissue that they enclose, as in the centre of a
 * many-channel coil. Immutable.
 */
public final class HeadTissue {
  /** Enclosed voxels under this share of the bright ones' threshold are fluid, bone or air. */
  private static final double DIMMEST = 0.5;

  /** An edge is steep if the signal changes by this factor within two voxels. */
  private static final float STEEPEST = 2;

  private final Grid grid;

  /** By voxel, the number of axes along which it lies between bright voxels; 0 if it is dark. */
  private final byte[] enclosed;

  private final int[] voxels;
  private final int[] interior;

  /** Takes an image whose bright voxels exceed a threshold. */
  HeadTissue(Grid grid, float[] image, double threshold) {
    this.grid = grid;
    enclosed = new byte[image.length];
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      int span = stride * grid.size(axis);
      for (int line = 0; line < image.length / grid.size(axis); line++) {
        int first = line / stride * span + line % stride;
        enclose(image, (float) threshold, first, first + span - stride, stride);
      }
    }
    int[] all = new int[image.length];
    int count = 0;
    for (int voxel = 0; voxel < image.length; voxel++) {
      all[count] = voxel;
      count += contains(voxel) ? 1 : 0;
    }
    voxels = Arrays.copyOf(all, count);
    count = 0;
    for (int voxel : voxels) {
      all[count] = voxel;
      count += isSmooth(image, voxel) ? 1 : 0;
    }
    interior = Arrays.copyOf(all, count);
  }

  public boolean contains(int voxel) {
    return enclosed[voxel] >= 2;
  }

  /** Ascending. Read them; never write to them. */
  public int[] voxels() {
    return voxels;
  }

  /** Those of them that lie on no steep edge. */
  public int[] interior() {
    return interior;
  }

  private void enclose(float[] image, float threshold, int first, int last, int stride) {
    int from = first;
    int to = last;
    while (from <= to && image[from] <= threshold) {
      from += stride;
    }
    while (from <= to && image[to] <= threshold) {
      to -= stride;
    }
    for (int voxel = from; voxel <= to; voxel += stride) {
      if (image[voxel] > DIMMEST * threshold) {
        enclosed[voxel]++;
      }
    }
  }

  private boolean isSmooth(float[] image, int voxel) {
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      float below = voxel >= stride ? image[voxel - stride] : image[voxel];
      float above = voxel + stride < image.length ? image[voxel + stride] : image[voxel];
      if (below > STEEPEST * above || above > STEEPEST * below) {
        return false;
      }
    }
    return true;
  }
}
