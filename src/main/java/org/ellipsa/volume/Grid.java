package org.ellipsa.volume;

import java.util.Arrays;

/** A box of voxels and its place in the scanner. Voxel axis 0 is the fastest in every array. */
public final class Grid {
  private static final int[][] PERMUTATIONS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  private final int[] sizes;
  private final double[] affine;

  /**
   * Creates a grid.
   *
   * @param affine the 3×4 matrix, row by row, from voxel indices to scanner RAS in mm
   * @throws IllegalArgumentException if the grid is empty or too large, or the affine is singular
   */
  public Grid(int nx, int ny, int nz, double[] affine) {
    if (nx < 1 || ny < 1 || nz < 1 || (double) nx * ny * nz > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException("A grid cannot be " + nx + "×" + ny + "×" + nz + ".");
    }
    this.sizes = new int[] {nx, ny, nz};
    this.affine = affine.clone();
    if (affine.length != 12
        || !Arrays.stream(affine).allMatch(Double::isFinite)
        || determinant() == 0) {
      throw new IllegalArgumentException("The affine must be a finite, invertible 3×4 matrix.");
    }
  }

  /** A grid along the scanner's axes, centred on its origin, with voxel sizes in mm. */
  public static Grid aligned(int nx, int ny, int nz, double dx, double dy, double dz) {
    double[] affine = {
      dx, 0, 0, dx * (1 - nx) / 2, 0, dy, 0, dy * (1 - ny) / 2, 0, 0, dz, dz * (1 - nz) / 2
    };
    return new Grid(nx, ny, nz, affine);
  }

  /** The number of voxels along a voxel axis. */
  public int size(int axis) {
    return sizes[axis];
  }

  public int voxelCount() {
    return sizes[0] * sizes[1] * sizes[2];
  }

  /** How far apart, in an array, neighbours along a voxel axis are. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? sizes[0] : sizes[0] * sizes[1];
  }

  /** The array index of a voxel. */
  public int index(int x, int y, int z) {
    return x + sizes[0] * (y + sizes[1] * z);
  }

  /** The position along a voxel axis of the voxel with this array index. */
  public int coordinate(int index, int axis) {
    return index / stride(axis) % sizes[axis];
  }

  public boolean contains(int x, int y, int z) {
    return x >= 0 && y >= 0 && z >= 0 && x < sizes[0] && y < sizes[1] && z < sizes[2];
  }

  /** A copy of the 3×4 matrix, row by row, from voxel indices to scanner RAS in mm. */
  public double[] affine() {
    return affine.clone();
  }

  /** The voxel size along a voxel axis, in mm. */
  public double spacing(int axis) {
    double x = affine[axis];
    double y = affine[4 + axis];
    double z = affine[8 + axis];
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** The cosine between a scanner axis and a voxel axis. */
  public double direction(int scannerAxis, int voxelAxis) {
    return affine[4 * scannerAxis + voxelAxis] / spacing(voxelAxis);
  }

  /** Whether the voxel axes are right-handed, as in RAS ("neurological") storage. */
  public boolean isRightHanded() {
    return determinant() > 0;
  }

  /** The voxel axis nearest to a scanner axis; no two scanner axes get the same one. */
  public int voxelAxis(int scannerAxis) {
    int[] best = PERMUTATIONS[0];
    for (int[] candidate : PERMUTATIONS) {
      if (alignment(candidate) > alignment(best)) {
        best = candidate;
      }
    }
    return best[scannerAxis];
  }

  /** The scanner position, in mm, of a point given in voxel indices. */
  public double[] toScanner(double x, double y, double z) {
    double[] point = new double[3];
    for (int row = 0; row < 3; row++) {
      int at = 4 * row;
      point[row] = affine[at] * x + affine[at + 1] * y + affine[at + 2] * z + affine[at + 3];
    }
    return point;
  }

  /** The voxel indices, not rounded, of a scanner position in mm. */
  public double[] toVoxel(double right, double anterior, double superior) {
    double[] offset = {right - affine[3], anterior - affine[7], superior - affine[11]};
    double[] point = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      for (int row = 0; row < 3; row++) {
        point[axis] += cofactor(row, axis) * offset[row] / determinant();
      }
    }
    return point;
  }

  /** Whether both grids have the same voxels at the same places, to a hundredth of a voxel. */
  public boolean matches(Grid other) {
    if (this == other) {
      return true;
    }
    if (!Arrays.equals(sizes, other.sizes)) {
      return false;
    }
    for (int corner = 0; corner < 8; corner++) {
      int[] voxel = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        voxel[axis] = sizes[axis] * ((corner >> axis) & 1);
      }
      double[] place = other.toScanner(voxel[0], voxel[1], voxel[2]);
      double[] here = toVoxel(place[0], place[1], place[2]);
      for (int axis = 0; axis < 3; axis++) {
        if (Math.abs(here[axis] - voxel[axis]) > 0.01) {
          return false;
        }
      }
    }
    return true;
  }

  /** The size, as in "71×89×77". */
  @Override
  public String toString() {
    return sizes[0] + "×" + sizes[1] + "×" + sizes[2];
  }

  private double alignment(int[] voxelAxes) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      sum += Math.abs(direction(axis, voxelAxes[axis]));
    }
    return sum;
  }

  private double determinant() {
    return affine[0] * cofactor(0, 0) + affine[1] * cofactor(0, 1) + affine[2] * cofactor(0, 2);
  }

  private double cofactor(int row, int column) {
    int r1 = 4 * ((row + 1) % 3);
    int r2 = 4 * ((row + 2) % 3);
    int c1 = (column + 1) % 3;
    int c2 = (column + 2) % 3;
    return affine[r1 + c1] * affine[r2 + c2] - affine[r1 + c2] * affine[r2 + c1];
  }
}
