package org.ellipsa.correct.internal.gibbs;

import java.util.Arrays;
import org.ellipsa.volume.Grid;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Finds how much of k-space was acquired along an axis. Zero-filling leaves a cliff in the power
 * spectrum. It is sought in short windowed pieces of lines inside the head, since a mask's edge or
 * a crop would fill it in.
 */
final class AcquiredMatrix {
  private static final int PIECE = 32;

  /** Each piece is padded to this length, to place the cliff more finely. */
  private static final int PADDED = 128;

  /** In bins of the padded spectrum: how far the window smears the cliff to each side. */
  private static final int SMEAR = 6;

  /**
   * Across the cliff the power falls by this factor at least. A scanner's filter, which leaves
   * little ringing, makes it fall by up to 50.
   */
  private static final double CLIFF = 80;

  /** Scanners interpolate by a factor of three at most. */
  private static final int LOWEST_BIN = PADDED / 6;

  private static final int MOST_LINES = 2000;
  private static final int FEWEST_PIECES = 20;

  private AcquiredMatrix() {}

  /** The samples that were acquired: the size of the axis, unless it was zero-filled. */
  static int along(Grid grid, int axis, float[] image, float least) {
    double[] power = spectrum(grid, axis, image, least);
    int cliff = 0;
    double steepest = CLIFF;
    for (int bin = LOWEST_BIN; bin + SMEAR < power.length; bin++) {
      double fall = power[bin - SMEAR] / power[bin + SMEAR];
      if (fall > steepest) {
        steepest = fall;
        cliff = bin;
      }
    }
    if (cliff == 0) {
      return grid.size(axis);
    }
    // A smeared step has half its power at its edge.
    int edge = cliff - SMEAR;
    while (power[edge + 1] > plateau(power, cliff) / 2) {
      edge++;
    }
    double share =
        Math.log(2 * power[edge] / plateau(power, cliff)) / Math.log(power[edge] / power[edge + 1]);
    double bin = edge + Math.max(0, Math.min(share, 1));
    return (int) Math.round(grid.size(axis) * 2 * bin / PADDED);
  }

  private static double plateau(double[] power, int cliff) {
    return power[cliff - SMEAR];
  }

  /** The mean of the pieces' normalised spectra; all zero if there are too few. */
  private static double[] spectrum(Grid grid, int axis, float[] image, float least) {
    double[] power = new double[PADDED / 2 + 1];
    FloatFFT_1D transform = new FloatFFT_1D(PADDED);
    float[] window = new float[PIECE];
    for (int i = 0; i < PIECE; i++) {
      window[i] = (float) (1 - StrictMath.cos(2 * Math.PI * (i + 0.5) / PIECE));
    }
    int stride = grid.stride(axis);
    int size = grid.size(axis);
    int lines = image.length / size;
    int pieces = 0;
    float[] piece = new float[2 * PADDED];
    for (int line = 0; line < lines; line += lines / MOST_LINES | 1) {
      int start = line / stride * stride * size + line % stride;
      for (int i = 0, run = 0; i < size; i++) {
        float value = image[start + i * stride];
        run = value > least && Float.isFinite(value) ? run + 1 : 0;
        if (run == PIECE) {
          load(image, start + (i + 1 - PIECE) * stride, stride, window, piece);
          transform.complexForward(piece);
          for (int bin = 0; bin < power.length; bin++) {
            power[bin] += piece[2 * bin] * piece[2 * bin] + piece[2 * bin + 1] * piece[2 * bin + 1];
          }
          pieces++;
          run = 0;
        }
      }
    }
    return pieces >= FEWEST_PIECES ? power : new double[power.length];
  }

  private static void load(float[] image, int start, int stride, float[] window, float[] piece) {
    float mean = 0;
    for (int i = 0; i < PIECE; i++) {
      mean += image[start + i * stride] / PIECE;
    }
    Arrays.fill(piece, 0);
    for (int i = 0; i < PIECE; i++) {
      piece[2 * i] = window[i] * (image[start + i * stride] / mean - 1);
    }
  }
}
