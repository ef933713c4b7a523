package org.ellipsa.tract;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;

/** Tensor fields whose fibres are known in closed form, on any grid. */
public final class FibreFields {
  /** That of eigenvalues 1.7, 0.3 and 0.3. */
  public static final double FA = 1.4 / Math.sqrt(1.7 * 1.7 + 2 * 0.3 * 0.3);

  private FibreFields() {}

  /** Needles along a direction at each scanner position; spheres where that is zero. */
  public static TensorField along(Grid grid, UnaryOperator<Vec3> direction) {
    float[][] planes = new float[TensorField.COMPONENTS][grid.voxelCount()];
    VoxelSpace space = VoxelSpace.of(grid);
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      Vec3 fibre = direction.apply(space.centreOf(voxel)).unit();
      for (int row = 0, component = 0; row < 3; row++) {
        for (int column = row; column < 3; column++) {
          double value = 1.4 * fibre.get(row) * fibre.get(column) + (row == column ? 0.3 : 0);
          planes[component++][voxel] = (float) (1e-3 * value);
        }
      }
    }
    return new TensorField(grid, planes);
  }

  /** Right-handed helices about the z axis that rise by some mm a radian; circles at 0. */
  public static TensorField helices(Grid grid, double rise) {
    return along(grid, at -> new Vec3(-at.y(), at.x(), rise));
  }

  /** A grid centred on the origin, whose voxel axes take the given steps in the scanner. */
  public static Grid grid(int nx, int ny, int nz, Vec3 first, Vec3 second, Vec3 third) {
    Vec3 origin = first.times(1 - nx).plus(second.times(1 - ny)).plus(third.times(1 - nz));
    double[] affine = new double[12];
    for (int row = 0; row < 3; row++) {
      affine[4 * row] = first.get(row);
      affine[4 * row + 1] = second.get(row);
      affine[4 * row + 2] = third.get(row);
      affine[4 * row + 3] = origin.get(row) / 2;
    }
    return new Grid(nx, ny, nz, affine);
  }

  /** A left-handed cube of unequal voxels, turned about two axes by an angle in degrees. */
  public static Grid oblique(int side, double degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    Vec3 first = new Vec3(cos, sin, 0);
    Vec3 second = new Vec3(-sin * cos, cos * cos, sin);
    return grid(side, side, side, first, second.times(1.2), second.cross(first).times(1.5));
  }

  /** The voxels whose scanner positions pass a test. */
  public static Mask where(Grid grid, Predicate<Vec3> test) {
    VoxelSpace space = VoxelSpace.of(grid);
    return Mask.where(grid, voxel -> test.test(space.centreOf(voxel)));
  }

  public static Vec3 point(Streamline streamline, int index) {
    float[] points = streamline.points();
    return new Vec3(points[3 * index], points[3 * index + 1], points[3 * index + 2]);
  }
}
