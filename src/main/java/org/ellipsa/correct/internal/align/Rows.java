package org.ellipsa.correct.internal.align;

/** Loops over arrays of one length, kept small so that they are compiled early and well. */
public final class Rows {
  private Rows() {}

  /** sum += factor · values. */
  public static void addScaled(float[] sum, float factor, float[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  static void addProducts(float[] sum, float[] a, float[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  static float[] products(float[] a, float[] b) {
    float[] result = new float[a.length];
    addProducts(result, a, b);
    return result;
  }

  /** For each place, the sum of the squares in some rows. */
  static float[] squares(float[][] rows, int length) {
    float[] squares = new float[length];
    for (float[] row : rows) {
      addProducts(squares, row, row);
    }
    return squares;
  }

  static double dot(float[] a, float[] b) {
    // Four sums, so that no addition waits for the last.
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (double) s0 + s1 + s2 + s3;
  }
}
