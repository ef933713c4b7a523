package org.ellipsa.space;

import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/** Grids that lie awkwardly in the scanner, and images on them whose values are known. */
public final class Grids {
  private static final int[][] ORDERS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  /** The ways to store the same voxels: six orders of the axes, each in eight directions. */
  public static final int STORAGES = 48;

  private Grids() {}

  /** The same voxels in one of the {@link #STORAGES}; 0 is the grid itself. */
  public static Grid stored(Grid grid, int storage) {
    int[] order = ORDERS[storage / 8];
    double[] from = grid.affine();
    double[] to = from.clone();
    for (int axis = 0; axis < 3; axis++) {
      boolean reversed = (storage >> axis & 1) == 1;
      for (int row = 0; row < 12; row += 4) {
        double step = from[row + order[axis]];
        to[row + axis] = reversed ? -step : step;
        to[row + 3] += reversed ? step * (grid.size(order[axis]) - 1) : 0;
      }
    }
    return new Grid(grid.size(order[0]), grid.size(order[1]), grid.size(order[2]), to);
  }

  /** The grid turned about a scanner axis through the origin. */
  public static Grid turned(Grid grid, int axis, double degrees) {
    double[] from = grid.affine();
    double[] to = from.clone();
    int first = 4 * ((axis + 1) % 3);
    int second = 4 * ((axis + 2) % 3);
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    for (int column = 0; column < 4; column++) {
      to[first + column] = cos * from[first + column] - sin * from[second + column];
      to[second + column] = sin * from[first + column] + cos * from[second + column];
    }
    return new Grid(grid.size(0), grid.size(1), grid.size(2), to);
  }

  /** The grid moved to the right, in mm. */
  public static Grid shifted(Grid grid, double right) {
    double[] affine = grid.affine();
    affine[3] += right;
    return new Grid(grid.size(0), grid.size(1), grid.size(2), affine);
  }

  /** A function of the scanner position, at each voxel's centre. */
  public static float[] values(Grid grid, ToDoubleFunction<Vec3> function) {
    float[] values = new float[grid.voxelCount()];
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = (float) function.applyAsDouble(centre(grid, voxel));
    }
    return values;
  }

  public static ScalarImage image(Grid grid, ToDoubleFunction<Vec3> function) {
    return new ScalarImage(grid, values(grid, function));
  }

  public static Path write(Path file, Grid grid, ToDoubleFunction<Vec3> function)
      throws FileException {
    ImageWriter.write(grid, new float[][] {values(grid, function)}, file, true, new Workers(1));
    return file;
  }

  public static Vec3 centre(Grid grid, int voxel) {
    return Vec3.of(
        grid.toScanner(
            grid.coordinate(voxel, 0), grid.coordinate(voxel, 1), grid.coordinate(voxel, 2)));
  }
}
