package org.ellipsa.correct.internal.susceptibility;

import org.ellipsa.register.internal.Matrix;
import org.ellipsa.space.Affine;

/**
 * The smooth ratio of two series' brightness, once the head has moved in the coil or the scanner
 * has normalised them differently. Its logarithm is a quadratic polynomial with no constant. Left
 * out, it would pass for a Jacobian. Immutable.
 */
final class BiasField {
  static final int TERMS = 9;

  /** Outside the head the polynomial grows without limit. */
  private static final float LARGEST_LOGARITHM = 0.7f;

  private final Affine toRadii;
  private final float[] coefficients;

  private BiasField(Affine toRadii, float[] coefficients) {
    this.toRadii = toRadii;
    this.coefficients = coefficients;
  }

  /** A ratio of 1 everywhere, around a head. */
  static BiasField flat(double[] centre, double radius) {
    double unit = 1 / radius;
    Affine scaling = new Affine(unit, 0, 0, 0, 0, unit, 0, 0, 0, 0, unit, 0);
    return new BiasField(scaling.after(Affine.shift(centre).inverse()), new float[TERMS]);
  }

  /** Adds to the coefficients those of a column, from a row on. */
  BiasField plus(Matrix changes, int first) {
    float[] sums = coefficients.clone();
    for (int term = 0; term < TERMS; term++) {
      sums[term] += (float) changes.get(first + term, 0);
    }
    return new BiasField(toRadii, sums);
  }

  /** The root mean square of the logarithm, roughly, for a ball whose radius is the head's. */
  double size() {
    double variance = 0;
    for (int term = 0; term < TERMS; term++) {
      variance += coefficients[term] * coefficients[term] * (term < 3 ? 1 / 3.0 : 1 / 10.0);
    }
    return Math.sqrt(variance);
  }

  /** From a grid's cells to the polynomial's coordinates, for the methods below. */
  float[] coordinates(Lines lines) {
    return toRadii.after(Affine.toScanner(lines.grid)).floats();
  }

  /** Writes each term's value in the cells of a line, to rows from the first given on. */
  static void terms(Lines lines, float[] m, int line, float[][] into, int first) {
    int j = line % lines.height;
    int k = line / lines.height;
    for (int i = 0; i < lines.cells; i++) {
      float x = m[0] * i + m[1] * j + m[2] * k + m[3];
      float y = m[4] * i + m[5] * j + m[6] * k + m[7];
      float z = m[8] * i + m[9] * j + m[10] * k + m[11];
      into[first][i] = x;
      into[first + 1][i] = y;
      into[first + 2][i] = z;
      into[first + 3][i] = x * y;
      into[first + 4][i] = x * z;
      into[first + 5][i] = y * z;
      // Less their means over the head, so that they leave its brightness alone.
      into[first + 6][i] = x * x - 1f / 3;
      into[first + 7][i] = y * y - 1f / 3;
      into[first + 8][i] = z * z - 1f / 3;
    }
  }

  /** Multiplies a line by the ratio. The rows of its terms are used up. */
  void apply(float[][] terms, float[] cells) {
    float[] sum = terms[0];
    for (int i = 0; i < cells.length; i++) {
      sum[i] *= coefficients[0];
    }
    for (int term = 1; term < TERMS; term++) {
      for (int i = 0; i < cells.length; i++) {
        sum[i] += coefficients[term] * terms[term][i];
      }
    }
    for (int i = 0; i < cells.length; i++) {
      float logarithm = Math.max(-LARGEST_LOGARITHM, Math.min(sum[i], LARGEST_LOGARITHM));
      // Padé's approximation of the exponential.
      cells[i] *= (2 + logarithm) / (2 - logarithm);
    }
  }
}
