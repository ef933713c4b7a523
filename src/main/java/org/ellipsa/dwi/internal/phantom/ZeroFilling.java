package org.ellipsa.dwi.internal.phantom;

import org.ellipsa.volume.Grid;

/**
 * Doubles the matrix of each axial slice, as a scanner does by padding k-space with zeros. That is
 * periodic sinc interpolation, which makes the noise of neighbouring voxels alike.
 */
public final class ZeroFilling {
  private ZeroFilling() {}

  /** The grid with half the voxel size along axes 0 and 1, from the same first voxel. */
  public static Grid refine(Grid grid) {
    double[] affine = grid.affine();
    for (int row = 0; row < 3; row++) {
      affine[4 * row] /= 2;
      affine[4 * row + 1] /= 2;
    }
    return new Grid(2 * grid.size(0), 2 * grid.size(1), grid.size(2), affine);
  }

  /** Carries an image from a grid, whose first two sizes must be odd, to the refined one. */
  public static float[] refine(float[] image, Grid grid) {
    int nx = grid.size(0);
    int ny = grid.size(1);
    float[] alongX = kernel(nx);
    float[] alongY = kernel(ny);
    float[] refined = new float[4 * image.length];
    float[][] rows = new float[ny][nx];
    for (int z = 0; z < grid.size(2); z++) {
      for (int y = 0; y < ny; y++) {
        System.arraycopy(image, grid.index(0, y, z), rows[y], 0, nx);
      }
      float[][] slice = doubleAndTranspose(doubleAndTranspose(rows, alongY), alongX);
      for (int y = 0; y < 2 * ny; y++) {
        System.arraycopy(slice[y], 0, refined, 2 * nx * (y + 2 * ny * z), 2 * nx);
      }
    }
    return refined;
  }

  /** The Dirichlet kernel at ½, 1½, 2½ and so on. */
  private static float[] kernel(int size) {
    float[] kernel = new float[size];
    for (int i = 0; i < size; i++) {
      double angle = Math.PI * (i + 0.5);
      kernel[i] = (float) (Math.sin(angle) / (size * Math.sin(angle / size)));
    }
    return kernel;
  }

  private static float[][] doubleAndTranspose(float[][] rows, float[] kernel) {
    int length = rows[0].length;
    float[][] columns = new float[length][2 * rows.length];
    for (int row = 0; row < rows.length; row++) {
      float[] between = new float[length];
      for (int other = 0; other < rows.length; other++) {
        float weight = kernel[Math.floorMod(row - other, rows.length)];
        float[] source = rows[other];
        for (int i = 0; i < length; i++) {
          between[i] += weight * source[i];
        }
      }
      for (int i = 0; i < length; i++) {
        columns[i][2 * row] = rows[row][i];
        columns[i][2 * row + 1] = between[i];
      }
    }
    return columns;
  }
}
