package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.filter.internal.matrix.FloatEigenSolver;
import org.ellipsa.filter.internal.matrix.FloatMatrices;

/**
 * The principal components of one half of a class's patches that stand out from the noise. The
 * noise's covariance is taken to be a spatial one times a 6×6 one.
 */
final class PatchPca {
  private final float[][] analysis;
  private final float[][] synthesis;
  private final float[] signal;
  private final float[] noise;

  /** The square root of a covariance, and the inverse of that root. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Root(float[][] colour, float[][] whiten) {

    static Root of(float[][] covariance) {
      FloatEigenSolver pairs = new FloatEigenSolver(covariance);
      return new Root(pairs.power(0.5), pairs.power(-0.5));
    }
  }

  /**
   * Learns from the sum of x xᵀ over a number of patches x.
   *
   * @param margin by which a mode's power must exceed that of pure noise, over 1
   */
  PatchPca(float[][] moments, int examples, Root spatial, Root tensorial, double margin) {
    int size = moments.length;
    float[][] once = kronecker(spatial.whiten, tensorial.whiten, moments, size);
    float[][] white =
        kronecker(spatial.whiten, tensorial.whiten, FloatMatrices.transposed(once, size), size);
    FloatEigenSolver pairs = new FloatEigenSolver(white);
    // Pure noise reaches up to the Marchenko-Pastur edge.
    double aspect = (double) size / examples;
    double edge = (1 + Math.sqrt(aspect)) * (1 + Math.sqrt(aspect));
    int rank = 0;
    while (rank < size && pairs.value(rank) > margin * edge * examples) {
      rank++;
    }
    signal = new float[rank];
    noise = new float[rank];
    for (int mode = 0; mode < rank; mode++) {
      // The spiked model (Paul 2007) gives the true power, and the squared cosine to the true mode.
      double power = pairs.value(mode) / examples;
      double excess = power - aspect - 1;
      double spike = (excess + Math.sqrt(excess * excess - 4 * aspect)) / 2;
      double recovered = (spike - aspect / spike) / (1 + aspect / spike);
      signal[mode] = (float) recovered;
      noise[mode] = (float) (power - recovered);
    }
    float[][] columns = FloatMatrices.transposed(pairs.vectors(rank), size);
    analysis =
        FloatMatrices.transposed(kronecker(spatial.whiten, tensorial.whiten, columns, rank), rank);
    synthesis = kronecker(spatial.colour, tensorial.colour, columns, rank);
  }

  int rank() {
    return signal.length;
  }

  /** The matrix from a half patch to its coefficients. */
  float[][] analysis() {
    return analysis;
  }

  /** The matrix from coefficients to a half patch. */
  float[][] synthesis() {
    return synthesis;
  }

  /** The variance of the anatomy in a coefficient. */
  float signal(int mode) {
    return signal[mode];
  }

  /** The variance of the noise in a coefficient. */
  float noise(int mode) {
    return noise[mode];
  }

  /** The whole variance of a coefficient. */
  float power(int mode) {
    return signal[mode] + noise[mode];
  }

  /** (spatial ⊗ tensorial) · rows, without forming the large matrix. */
  private static float[][] kronecker(
      float[][] spatial, float[][] tensorial, float[][] rows, int length) {
    float[][] out = new float[rows.length][length];
    for (int p = 0; p < spatial.length; p++) {
      float[][] place = Arrays.copyOfRange(rows, COMPONENTS * p, COMPONENTS * (p + 1));
      float[][] mixed = FloatMatrices.product(tensorial, place, length);
      for (int q = 0; q < spatial.length; q++) {
        for (int c = 0; c < COMPONENTS && spatial[q][p] != 0; c++) {
          FloatMatrices.add(out[COMPONENTS * q + c], spatial[q][p], mixed[c], length);
        }
      }
    }
    return out;
  }
}
