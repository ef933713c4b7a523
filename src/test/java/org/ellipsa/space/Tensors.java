package org.ellipsa.space;

import java.util.Random;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/** Tensors, fields and grids for tests. A tensor is xx, xy, xz, yy, yz and zz. */
public final class Tensors {
  /** Tilted about every axis, with unequal sides. */
  public static final Grid OBLIQUE = tilted(Grid.aligned(9, 8, 7, 2, 2.5, 3), 0.3, -0.2, 0.5);

  private Tensors() {}

  public static Affine rotation(double x, double y, double z) {
    return Affine.rigid(new double[] {x, y, z}, new double[3]);
  }

  public static Grid tilted(Grid grid, double x, double y, double z) {
    return rotation(x, y, z).movedGrid(grid);
  }

  /** The same voxels, stored in reverse along the first axis. */
  public static Grid reversed(Grid grid) {
    Affine flip = new Affine(-1, 0, 0, grid.size(0) - 1, 0, 1, 0, 0, 0, 0, 1, 0);
    double[] affine = Affine.toScanner(grid).after(flip).entries();
    return new Grid(grid.size(0), grid.size(1), grid.size(2), affine);
  }

  /** The tensor whose eigenvectors are the columns of a rotation. */
  public static double[] of(Affine axes, double... eigenvalues) {
    double[] tensor = new double[6];
    for (int row = 0, component = 0; row < 3; row++) {
      for (int column = row; column < 3; column++, component++) {
        for (int rank = 0; rank < 3; rank++) {
          tensor[component] += eigenvalues[rank] * axes.get(row, rank) * axes.get(column, rank);
        }
      }
    }
    return tensor;
  }

  /** Turned about each axis by an angle with this standard deviation, in radians. */
  static Affine axes(Random random, double spread) {
    return rotation(
        spread * random.nextGaussian(),
        spread * random.nextGaussian(),
        spread * random.nextGaussian());
  }

  /** Descending, as in tissue. */
  static double[] eigenvalues(Random random) {
    return new double[] {
      random.nextDouble(1.1, 2), random.nextDouble(0.55, 1), random.nextDouble(0.1, 0.5)
    };
  }

  /** A field whose tensors depend on the scanner position. */
  public static TensorField field(Grid grid, Function<Vec3, double[]> tensors) {
    float[][] planes = new float[6][grid.voxelCount()];
    VoxelSpace space = VoxelSpace.of(grid);
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      double[] tensor = tensors.apply(space.centreOf(voxel));
      for (int component = 0; component < 6; component++) {
        planes[component][voxel] = (float) tensor[component];
      }
    }
    return new TensorField(grid, planes);
  }

  public static double[] at(TensorField field, int voxel) {
    double[] tensor = new double[6];
    for (int component = 0; component < 6; component++) {
      tensor[component] = field.plane(component)[voxel];
    }
    return tensor;
  }

  static DMatrixRMaj matrix(double[] t) {
    return new DMatrixRMaj(3, 3, true, t[0], t[1], t[2], t[1], t[3], t[4], t[2], t[4], t[5]);
  }
}
