package org.ellipsa.space;

import org.ellipsa.volume.Grid;

/** A grid's way from voxel indices to the scanner and back, worked out once for many points. */
public final class VoxelSpace {
  private final Grid grid;
  private final Vec3 origin;

  /** The step in the scanner, in mm, from one voxel to the next along each voxel axis. */
  private final Vec3 stepX;

  private final Vec3 stepY;
  private final Vec3 stepZ;

  /** The rows of the inverse of the matrix whose columns are the steps. */
  private final Vec3 rowX;

  private final Vec3 rowY;
  private final Vec3 rowZ;
  private final double determinant;

  private VoxelSpace(Grid grid) {
    this.grid = grid;
    double[] affine = grid.affine();
    stepX = column(affine, 0);
    stepY = column(affine, 1);
    stepZ = column(affine, 2);
    origin = column(affine, 3);
    determinant = stepX.dot(stepY.cross(stepZ));
    rowX = stepY.cross(stepZ).times(1 / determinant);
    rowY = stepZ.cross(stepX).times(1 / determinant);
    rowZ = stepX.cross(stepY).times(1 / determinant);
  }

  public static VoxelSpace of(Grid grid) {
    return new VoxelSpace(grid);
  }

  /** The scanner position, in mm, of a point in voxel indices. */
  public Vec3 toScanner(Vec3 indices) {
    return origin
        .plus(stepX.times(indices.x()))
        .plus(stepY.times(indices.y()))
        .plus(stepZ.times(indices.z()));
  }

  /** The voxel indices, not rounded, of a scanner position in mm. */
  public Vec3 toVoxel(Vec3 scanner) {
    Vec3 offset = scanner.minus(origin);
    return new Vec3(rowX.dot(offset), rowY.dot(offset), rowZ.dot(offset));
  }

  /** The scanner position of the voxel with this array index. */
  public Vec3 centreOf(int voxel) {
    return toScanner(
        new Vec3(grid.coordinate(voxel, 0), grid.coordinate(voxel, 1), grid.coordinate(voxel, 2)));
  }

  /** In mm³; on a sheared grid it is less than the product of the voxel's sides. */
  public double voxelVolume() {
    return Math.abs(determinant);
  }

  private static Vec3 column(double[] affine, int column) {
    return new Vec3(affine[column], affine[4 + column], affine[8 + column]);
  }
}
