package org.ellipsa.measure.internal.heldout;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.dwi.GradientTable;

/**
 * How much closer to the signals a tensor could come than the plain fit, which is made to their
 * logarithms. At low SNR the difference is a per cent of the residuals. Taken for noise, that would
 * make a gain of 3.9 read as 4.4.
 */
final class NonlinearFit {
  /** A tensor's shape has five degrees of freedom; the trace goes with the brightness. */
  static final int SHAPE = 5;

  /** The difference is small, so this many voxels give it well enough. */
  private static final int SAMPLE = 4000;

  /** Keeps the normal matrix invertible where a voxel lacks a whole shell. */
  private static final double RIDGE = 1e-9;

  private final int[] images;

  /** For each of the images, how its logarithm changes with the shape and each brightness. */
  private final double[][] design;

  NonlinearFit(GradientTable table, int[][] shells) {
    images = Arrays.stream(shells).flatMapToInt(Arrays::stream).toArray();
    design = new double[images.length][];
    double largest = Arrays.stream(images).mapToDouble(table::bValue).max().orElse(1);
    int row = 0;
    for (int shell = 0; shell < shells.length; shell++) {
      for (int image : shells[shell]) {
        design[row] = Arrays.copyOf(shape(table, image, largest), SHAPE + shells.length);
        design[row++][SHAPE + shell] = 1;
      }
    }
  }

  /** The fall in the mean squared residual that one Gauss-Newton step would bring. */
  double improvement(float[][] signals, float[][] predicted) {
    int voxels = signals[images[0]].length;
    int unknowns = design[0].length;
    DMatrixRMaj slopes = new DMatrixRMaj(images.length, unknowns);
    DMatrixRMaj residuals = new DMatrixRMaj(images.length, 1);
    double sum = 0;
    long count = 0;
    for (int voxel = 0; voxel < voxels; voxel += 1 + voxels / SAMPLE) {
      for (int row = 0; row < images.length; row++) {
        double prediction = predicted[images[row]][voxel];
        double residual = signals[images[row]][voxel] - prediction;
        boolean measured = !Double.isNaN(residual);
        count += measured ? 1 : 0;
        residuals.set(row, measured ? residual : 0);
        for (int column = 0; column < unknowns; column++) {
          slopes.set(row, column, measured ? prediction * design[row][column] : 0);
        }
      }
      sum += explained(slopes, residuals);
    }
    return sum / count;
  }

  /** The squared length of the residuals' projection on the slopes. */
  private static double explained(DMatrixRMaj slopes, DMatrixRMaj residuals) {
    DMatrixRMaj normal = CommonOps_DDRM.multTransA(slopes, slopes, null);
    DMatrixRMaj gradient = CommonOps_DDRM.multTransA(slopes, residuals, null);
    double ridge = RIDGE * CommonOps_DDRM.trace(normal);
    CommonOps_DDRM.addEquals(normal, ridge, CommonOps_DDRM.identity(normal.numRows));
    DMatrixRMaj step = new DMatrixRMaj(normal.numRows, 1);
    return ridge > 0 && CommonOps_DDRM.solveSPD(normal, gradient.copy(), step)
        ? CommonOps_DDRM.dot(gradient, step)
        : 0;
  }

  /** The weights of five traceless tensors in an image, with the largest b-value as 1. */
  private static double[] shape(GradientTable table, int image, double largest) {
    double b = table.bValue(image) / largest;
    double[] g = table.direction(image);
    return new double[] {
      b * g[0] * g[1],
      b * g[0] * g[2],
      b * g[1] * g[2],
      b * (g[0] * g[0] - g[2] * g[2]),
      b * (g[1] * g[1] - g[2] * g[2])
    };
  }
}
