package org.ellipsa.register.internal;

import org.ellipsa.space.Affine;

/**
 * The voxels of a {@link PyramidImage} image.
 *
 * @param toFrame from voxel indices to the {@link HeadFrame}
 */
public record Lattice(int width, int height, int depth, Affine toFrame) {
  public int size(int axis) {
    return axis == 0 ? width : axis == 1 ? height : depth;
  }

  public int count() {
    return width * height * depth;
  }

  public double spacing(int axis) {
    return Affine.length(toFrame.column(axis));
  }

  public double voxelVolume() {
    return Math.abs(toFrame.determinant());
  }

  public int rows() {
    return height * depth;
  }

  /** Every so many voxels along each axis, with what is left over shared between the two ends. */
  Lattice thinned(int[] steps) {
    int[] sizes = new int[3];
    double[] entries = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      sizes[axis] = (size(axis) - 1) / steps[axis] + 1;
      entries[5 * axis] = steps[axis];
      entries[4 * axis + 3] = firstKept(size(axis), steps[axis]);
    }
    return new Lattice(sizes[0], sizes[1], sizes[2], toFrame.after(new Affine(entries)));
  }

  static int firstKept(int size, int step) {
    return (size - 1) % step / 2;
  }
}
