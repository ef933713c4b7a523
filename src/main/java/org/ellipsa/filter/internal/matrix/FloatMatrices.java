package org.ellipsa.filter.internal.matrix;

import java.util.Arrays;
import org.ellipsa.volume.Workers;

/**
 * Matrix products, which are most of the pilot's arithmetic. A matrix is an array of rows.
 *
 * <p>The JIT vectorises a loop only if it is short and all its arrays share one index, hence four
 * terms to a pass. Sums run in a fixed order without fused multiply-add, so all machines agree.
 */
public final class FloatMatrices {
  /** Terms summed in one pass. With more, JDK 17 falls back to scalar code. */
  private static final int TERMS = 4;

  private FloatMatrices() {}

  /** A new matrix of long rows. Clearing fresh memory takes long enough to share it out. */
  public static float[][] zeros(int count, int length, Workers workers) {
    float[][] rows = new float[count][];
    workers.forEach(count, row -> rows[row] = new float[length]);
    return rows;
  }

  /** Sets the first {@code length} columns of {@code out} to {@code left · right}. */
  public static void multiply(float[][] left, float[][] right, float[][] out, int length) {
    if (left.length == 0) {
      return;
    }
    for (int i = 0; i < left.length; i++) {
      Arrays.fill(out[i], 0, length, 0);
    }
    int inner = left[0].length;
    int k = 0;
    for (; k + TERMS <= inner; k += TERMS) {
      for (int i = 0; i < left.length; i++) {
        addFour(out[i], left[i], right, k, length);
      }
    }
    for (; k < inner; k++) {
      for (int i = 0; i < left.length; i++) {
        add(out[i], left[i][k], right[k], length);
      }
    }
  }

  /** A new matrix {@code left · right}, whose rows have a length. */
  public static float[][] product(float[][] left, float[][] right, int length) {
    float[][] out = new float[left.length][length];
    multiply(left, right, out, length);
    return out;
  }

  /** The sum of X Xᵀ over an even number of matrices X with as many columns. */
  public static float[][] moments(float[][][] parts, int length) {
    float[][] sum = new float[parts[0].length][parts[0].length];
    float[] products = new float[length];
    for (int i = 0; i < sum.length; i++) {
      for (int j = 0; j <= i; j++) {
        sum[i][j] = moment(parts, i, j, products);
        sum[j][i] = sum[i][j];
      }
    }
    return sum;
  }

  /** A new matrix X Xᵀ, summed in double precision, for an X of few rows. */
  public static float[][] moments(float[][] rows, int length) {
    float[][] moments = new float[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        moments[i][j] = (float) dot(rows[i], rows[j], length);
        moments[j][i] = moments[i][j];
      }
    }
    return moments;
  }

  /** The mean of each row. */
  public static float[] mean(float[][] rows) {
    float[] mean = new float[rows.length];
    for (int f = 0; f < rows.length; f++) {
      double sum = 0;
      for (float value : rows[f]) {
        sum += value;
      }
      mean[f] = (float) (sum / rows[f].length);
    }
    return mean;
  }

  /** A copy of some columns of a matrix. */
  public static float[][] columns(float[][] rows, int[] chosen) {
    float[][] columns = new float[rows.length][chosen.length];
    for (int f = 0; f < rows.length; f++) {
      for (int i = 0; i < chosen.length; i++) {
        columns[f][i] = rows[f][chosen[i]];
      }
    }
    return columns;
  }

  public static double dot(float[] first, float[] second, int length) {
    double sum = 0;
    for (int t = 0; t < length; t++) {
      sum += (double) first[t] * second[t];
    }
    return sum;
  }

  public static float[][] transposed(float[][] matrix, int length) {
    float[][] columns = new float[length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < length; j++) {
        columns[j][i] = matrix[i][j];
      }
    }
    return columns;
  }

  /** {@code sum += weight · row}. */
  public static void add(float[] sum, float weight, float[] row, int length) {
    for (int t = 0; t < length; t++) {
      sum[t] += weight * row[t];
    }
  }

  /** {@code sum += weight · row²}. */
  public static void addSquares(float[] sum, float weight, float[] row, int length) {
    for (int t = 0; t < length; t++) {
      sum[t] += weight * row[t] * row[t];
    }
  }

  /** Turns each column of two rows by an angle. */
  public static void rotate(float[] first, float[] second, float cos, float sin, int length) {
    for (int t = 0; t < length; t++) {
      float x = first[t];
      float y = second[t];
      first[t] = cos * x - sin * y;
      second[t] = sin * x + cos * y;
    }
  }

  /** {@code row = factors · row + shift}, column by column. */
  public static void scale(float[] row, float[] factors, float shift, int length) {
    for (int t = 0; t < length; t++) {
      row[t] = factors[t] * row[t] + shift;
    }
  }

  private static void addFour(float[] sum, float[] weights, float[][] rows, int k, int length) {
    float[] a = rows[k];
    float[] b = rows[k + 1];
    float[] c = rows[k + 2];
    float[] d = rows[k + 3];
    float wa = weights[k];
    float wb = weights[k + 1];
    float wc = weights[k + 2];
    float wd = weights[k + 3];
    for (int t = 0; t < length; t++) {
      sum[t] += (wa * a[t] + wb * b[t]) + (wc * c[t] + wd * d[t]);
    }
  }

  /** Sums along a row are not vectorised, so the parts are first summed column by column. */
  private static float moment(float[][][] parts, int i, int j, float[] products) {
    Arrays.fill(products, 0);
    for (int k = 0; k < parts.length; k += 2) {
      addProducts(products, parts[k][i], parts[k][j], parts[k + 1][i], parts[k + 1][j]);
    }
    return total(products);
  }

  private static void addProducts(float[] sum, float[] a, float[] b, float[] c, float[] d) {
    for (int t = 0; t < sum.length; t++) {
      sum[t] += a[t] * b[t] + c[t] * d[t];
    }
  }

  /** Four running sums, since each addition must wait for the last one of its own. */
  private static float total(float[] row) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    int t = 0;
    for (; t + 3 < row.length; t += 4) {
      a += row[t];
      b += row[t + 1];
      c += row[t + 2];
      d += row[t + 3];
    }
    for (; t < row.length; t++) {
      a += row[t];
    }
    return (a + b) + (c + d);
  }
}
