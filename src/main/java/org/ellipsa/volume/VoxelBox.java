package org.ellipsa.volume;

import java.util.Arrays;

/** A block of a grid's voxels, such as the part of a slice that is in sight. Immutable. */
public final class VoxelBox {
  private final int[] first;
  private final int[] last;

  /**
   * Creates the box between two voxels, which it includes.
   *
   * @throws IllegalArgumentException unless both are three indices, and none of {@code first} is
   *     negative or above that of {@code last}
   */
  public VoxelBox(int[] first, int[] last) {
    boolean ordered = first.length == 3 && last.length == 3;
    for (int axis = 0; ordered && axis < 3; axis++) {
      ordered = first[axis] >= 0 && first[axis] <= last[axis];
    }
    if (!ordered) {
      throw new IllegalArgumentException(
          "No box runs from " + Arrays.toString(first) + " to " + Arrays.toString(last) + ".");
    }
    this.first = first.clone();
    this.last = last.clone();
  }

  /** The lowest index along a voxel axis. */
  public int first(int axis) {
    return first[axis];
  }

  /** The highest index along a voxel axis. */
  public int last(int axis) {
    return last[axis];
  }

  /** The number of voxels along a voxel axis. */
  public int size(int axis) {
    return last[axis] - first[axis] + 1;
  }

  /** This box with a margin of voxels on every side, as far as the grid reaches. */
  public VoxelBox grown(int margin, Grid grid) {
    int[] from = new int[3];
    int[] to = new int[3];
    Arrays.setAll(from, axis -> Math.max(0, first[axis] - margin));
    Arrays.setAll(to, axis -> (int) Math.min(grid.size(axis) - 1, (long) last[axis] + margin));
    return new VoxelBox(from, to);
  }

  /**
   * The tensors in this box, on a grid of its size that keeps their places in the scanner.
   *
   * @throws IllegalArgumentException if the box reaches beyond the field
   */
  public TensorField crop(TensorField field) {
    Grid whole = field.grid();
    if (!whole.contains(last[0], last[1], last[2])) {
      throw new IllegalArgumentException("The box reaches beyond a grid of " + whole + ".");
    }
    double[] affine = whole.affine();
    double[] corner = whole.toScanner(first[0], first[1], first[2]);
    for (int row = 0; row < 3; row++) {
      affine[4 * row + 3] = corner[row];
    }
    Grid grid = new Grid(size(0), size(1), size(2), affine);
    int[] sources = new int[grid.voxelCount()];
    for (int z = first[2], voxel = 0; z <= last[2]; z++) {
      for (int y = first[1]; y <= last[1]; y++) {
        for (int x = first[0]; x <= last[0]; x++) {
          sources[voxel++] = whole.index(x, y, z);
        }
      }
    }
    float[][] planes = new float[TensorField.COMPONENTS][sources.length];
    for (int component = 0; component < planes.length; component++) {
      float[] plane = field.plane(component);
      for (int voxel = 0; voxel < sources.length; voxel++) {
        planes[component][voxel] = plane[sources[voxel]];
      }
    }
    return new TensorField(
        planes, Mask.where(grid, voxel -> field.foreground().contains(sources[voxel])));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof VoxelBox box
        && Arrays.equals(first, box.first)
        && Arrays.equals(last, box.last);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(first) + Arrays.hashCode(last);
  }
}
