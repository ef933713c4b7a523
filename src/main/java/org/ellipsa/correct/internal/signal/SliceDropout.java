package org.ellipsa.correct.internal.signal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/**
 * The slices that lost their signal. A file does not say along which voxel axis it was acquired
 * once it has been reoriented, so each axis is searched and the one that lost most is taken.
 */
public final class SliceDropout {
  private final Grid grid;
  private final int axis;
  private final boolean[][] dark;

  SliceDropout(Grid grid, int axis, boolean[][] dark) {
    this.grid = grid;
    this.axis = axis;
    this.dark = dark;
  }

  /** No slice is dark. */
  public static SliceDropout none(DiffusionImages scan) {
    int axis = likelyAxis(scan.grid());
    return new SliceDropout(scan.grid(), axis, new boolean[scan.count()][scan.grid().size(axis)]);
  }

  /** The axis with the longest voxels, or else the last. */
  static int likelyAxis(Grid grid) {
    int axis = 2;
    for (int other = 1; other >= 0; other--) {
      if (grid.spacing(other) > 1.01 * grid.spacing(axis)) {
        axis = other;
      }
    }
    return axis;
  }

  public static SliceDropout find(Head head, Workers workers) {
    DiffusionImages scan = head.scan();
    SliceProfile[] profiles = new SliceProfile[scan.count()];
    workers.forEach(scan.count(), i -> profiles[i] = new SliceProfile(head, scan.image(i)));
    SliceDropout found = none(scan);
    double mostLost = 0;
    for (int axis = 0; axis < 3; axis++) {
      DropoutSearch search = new DropoutSearch(head, profiles, axis);
      if (search.lost() > mostLost) {
        mostLost = search.lost();
        found = new SliceDropout(scan.grid(), axis, search.dark());
      }
    }
    return found;
  }

  /** The voxel axis along which the slices are stacked. */
  public int axis() {
    return axis;
  }

  public int imageCount() {
    return dark.length;
  }

  /** The same without some slices of one image. */
  public SliceDropout without(int image, IntPredicate sound) {
    boolean[][] kept = dark.clone();
    kept[image] = new boolean[sliceCount()];
    for (int slice = 0; slice < sliceCount(); slice++) {
      kept[image][slice] = dark[image][slice] && !sound.test(slice);
    }
    return new SliceDropout(grid, axis, kept);
  }

  public int sliceCount() {
    return grid.size(axis);
  }

  public boolean contains(int image, int slice) {
    return dark[image][slice];
  }

  public int count(int image) {
    int count = 0;
    for (boolean contains : dark[image]) {
      count += contains ? 1 : 0;
    }
    return count;
  }

  public int count() {
    int count = 0;
    for (int image = 0; image < dark.length; image++) {
      count += count(image);
    }
    return count;
  }

  /** Replaces the slices with dropout, in place, by a line between the nearest sound ones. */
  public void bridge(int image, float[] values) {
    int stride = grid.stride(axis);
    for (int slice = 0; slice < sliceCount(); slice++) {
      if (!dark[image][slice]) {
        continue;
      }
      int[] sound = soundNeighbours(dark[image], slice);
      float share = sound[0] == sound[1] ? 0 : (slice - sound[0]) / (float) (sound[1] - sound[0]);
      for (int block = 0; block < values.length; block += stride * sliceCount()) {
        for (int at = block; at < block + stride; at++) {
          values[at + slice * stride] =
              (1 - share) * values[at + sound[0] * stride] + share * values[at + sound[1] * stride];
        }
      }
    }
  }

  /** The nearest slices below and above that are not marked; at an end, the same one twice. */
  static int[] soundNeighbours(boolean[] marked, int slice) {
    int below = slice;
    int above = slice;
    while (below >= 0 && marked[below]) {
      below--;
    }
    while (above < marked.length && marked[above]) {
      above++;
    }
    int[] sound = {below >= 0 ? below : above, above < marked.length ? above : below};
    if (sound[1] < 0) {
      Arrays.fill(sound, slice);
    }
    return sound;
  }
}
