package org.ellipsa.filter.internal.noise;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;

/**
 * Orthonormal coordinates of tensors, stored voxel by voxel: first the trace over √3, then the five
 * of the deviator. Distances in them are Frobenius distances.
 */
public final class Coordinates {
  public static final int DEVIATORIC = 5;

  /** The first coordinate of a tensor whose mean diffusivity is 1. */
  public static final float UNIT_TRACE = (float) Math.sqrt(3);

  private static final float ROOT_2 = (float) Math.sqrt(2);
  private static final float ROOT_6 = (float) Math.sqrt(6);

  private Coordinates() {}

  /** Copies one voxel from a tensor field's planes to coordinates. */
  static void read(float[][] planes, int voxel, float[] values) {
    float xx = planes[0][voxel];
    float yy = planes[3][voxel];
    float zz = planes[5][voxel];
    int at = COMPONENTS * voxel;
    values[at] = (xx + yy + zz) / UNIT_TRACE;
    values[at + 1] = (xx - yy) / ROOT_2;
    values[at + 2] = (xx + yy - 2 * zz) / ROOT_6;
    values[at + 3] = ROOT_2 * planes[1][voxel];
    values[at + 4] = ROOT_2 * planes[2][voxel];
    values[at + 5] = ROOT_2 * planes[4][voxel];
  }

  /** Copies the coordinates that start at an index to one voxel of a tensor field's planes. */
  public static void write(float[] values, int at, float[][] planes, int voxel) {
    float mean = values[at] / UNIT_TRACE;
    float shear = values[at + 1] / ROOT_2;
    float flattening = values[at + 2] / ROOT_6;
    planes[0][voxel] = mean + shear + flattening;
    planes[1][voxel] = values[at + 3] / ROOT_2;
    planes[2][voxel] = values[at + 4] / ROOT_2;
    planes[3][voxel] = mean - shear + flattening;
    planes[4][voxel] = values[at + 5] / ROOT_2;
    planes[5][voxel] = mean - 2 * flattening;
  }

  /** A matrix with a row of coordinates for each column of components in another. */
  static float[][] ofColumns(float[][] columns) {
    float[] values = new float[COMPONENTS * COMPONENTS];
    float[][] rows = new float[COMPONENTS][];
    for (int column = 0; column < COMPONENTS; column++) {
      read(columns, column, values);
      rows[column] = Arrays.copyOfRange(values, COMPONENTS * column, COMPONENTS * (column + 1));
    }
    return rows;
  }

  /** The mean variance of the deviatoric coordinates. */
  public static float deviatoricVariance(float[][] covariance) {
    float sum = 0;
    for (int c = 1; c < COMPONENTS; c++) {
      sum += covariance[c][c];
    }
    return sum / DEVIATORIC;
  }

  static float squaredNorm(float[] values, int voxel) {
    float sum = 0;
    for (int at = COMPONENTS * voxel; at < COMPONENTS * (voxel + 1); at++) {
      sum += values[at] * values[at];
    }
    return sum;
  }

  static float squaredDistance(float[] values, int voxel, int other) {
    float sum = 0;
    for (int c = 0; c < COMPONENTS; c++) {
      float difference = values[COMPONENTS * voxel + c] - values[COMPONENTS * other + c];
      sum += difference * difference;
    }
    return sum;
  }
}
