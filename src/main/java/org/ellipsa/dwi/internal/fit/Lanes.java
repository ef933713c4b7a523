package org.ellipsa.dwi.internal.fit;

import java.util.Arrays;

/**
 * The loops of the fit. They are few and short, because a short run waits for each to be compiled.
 */
final class Lanes {
  /** The voxels of a block. */
  static final int COUNT = 256;

  /** {@link #combine} takes this many rows in one pass. */
  private static final int ROWS_PER_PASS = 4;

  /** No signal weighs less than one that is e⁻⁸ of the voxel's strongest, or more than e⁸. */
  private static final double LOG_RANGE = 8;

  private Lanes() {}

  /** A number of rows, rounded up to what {@link #combine} takes. The added rows stay zero. */
  static int padded(int rows) {
    return (rows + ROWS_PER_PASS - 1) / ROWS_PER_PASS * ROWS_PER_PASS;
  }

  /** The sum of rows, each times its factor. */
  static void combine(double[] out, double[] factors, double[][] rows) {
    Arrays.fill(out, 0);
    for (int i = 0; i < rows.length; i += ROWS_PER_PASS) {
      addFour(out, factors, i, rows[i], rows[i + 1], rows[i + 2], rows[i + 3]);
    }
  }

  static void multiply(double[] out, double[] a, double[] b) {
    for (int lane = 0; lane < out.length; lane++) {
      out[lane] = a[lane] * b[lane];
    }
  }

  static void subtractProduct(double[] out, double[] a, double[] b) {
    for (int lane = 0; lane < out.length; lane++) {
      out[lane] -= a[lane] * b[lane];
    }
  }

  /**
   * The square of a signal whose logarithm is given, which is its weight since the variance of ln S
   * is σ²/S². Math.exp is not vectorised, so this takes five terms of the series for the 256th root
   * and squares them eight times, which is right to three parts in a million.
   */
  static void squaredSignal(double[] out, double[] log) {
    for (int lane = 0; lane < out.length; lane++) {
      out[lane] = Math.max(-LOG_RANGE, Math.min(log[lane], LOG_RANGE)) * (2.0 / 256);
    }
    series(out);
    toSixteenthPower(out);
    toSixteenthPower(out);
  }

  private static void series(double[] values) {
    for (int lane = 0; lane < values.length; lane++) {
      double x = values[lane];
      values[lane] = 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24))));
    }
  }

  private static void toSixteenthPower(double[] values) {
    for (int lane = 0; lane < values.length; lane++) {
      double square = values[lane] * values[lane];
      double fourth = square * square;
      double eighth = fourth * fourth;
      values[lane] = eighth * eighth;
    }
  }

  private static void addFour(
      double[] out, double[] factors, int first, double[] a, double[] b, double[] c, double[] d) {
    double p = factors[first];
    double q = factors[first + 1];
    double r = factors[first + 2];
    double s = factors[first + 3];
    for (int lane = 0; lane < out.length; lane++) {
      out[lane] += (p * a[lane] + q * b[lane]) + (r * c[lane] + s * d[lane]);
    }
  }
}
