package org.ellipsa.correct.internal.outlier;

import org.ellipsa.correct.internal.align.Rows;

/**
 * Seeks the plane wave that best explains scattered values in a slice. A spike in k-space adds one
 * such wave, whereas what anatomy leaves in the residuals spreads over many. Immutable.
 */
final class Periodogram {
  /** Frequencies lie this much closer than a discrete transform's, so no peak falls between. */
  private static final double OVERSAMPLING = 1.5;

  /** Fewer cycles than this across the slice are shading, not stripes. */
  private static final double FEWEST_CYCLES = 3;

  private final int height;

  /** Of the waves along x and along y, by place and frequency. Along x, half of them suffice. */
  private final float[][] cosX;

  private final float[][] sinX;
  private final float[][] cosY;
  private final float[][] sinY;

  Periodogram(int width, int height) {
    this.height = height;
    int across = (int) (OVERSAMPLING * width);
    int along = (int) (OVERSAMPLING * height);
    cosX = waves(width, across, across / 2 + 1, 0);
    sinX = waves(width, across, across / 2 + 1, Math.PI / 2);
    cosY = waves(height, along, along, 0);
    sinY = waves(height, along, along, Math.PI / 2);
  }

  /** The share of the values' variance that the best wave explains, 2|Σ v e^(ik·x)|² / (n Σv²). */
  double peakShare(int[] xs, int[] ys, float[] values) {
    double mean = 0;
    for (float value : values) {
      mean += value / values.length;
    }
    int frequencies = cosX[0].length;
    float[][] real = new float[height][frequencies];
    float[][] imaginary = new float[height][frequencies];
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      float value = (float) (values[i] - mean);
      squares += value * value;
      Rows.addScaled(real[ys[i]], value, cosX[xs[i]]);
      Rows.addScaled(imaginary[ys[i]], value, sinX[xs[i]]);
    }
    double peak = 0;
    for (int ky = 0; ky < cosY[0].length; ky++) {
      peak = Math.max(peak, peak(real, imaginary, ky));
    }
    return 2 * peak / (values.length * squares);
  }

  private double peak(float[][] real, float[][] imaginary, int ky) {
    float[] re = new float[cosX[0].length];
    float[] im = new float[re.length];
    for (int y = 0; y < height; y++) {
      Rows.addScaled(re, cosY[y][ky], real[y]);
      Rows.addScaled(re, -sinY[y][ky], imaginary[y]);
      Rows.addScaled(im, sinY[y][ky], real[y]);
      Rows.addScaled(im, cosY[y][ky], imaginary[y]);
    }
    int cycles = Math.min(ky, cosY[0].length - ky);
    double least = OVERSAMPLING * FEWEST_CYCLES;
    double peak = 0;
    for (int kx = 0; kx < re.length; kx++) {
      if (kx * kx + cycles * cycles >= least * least) {
        peak = Math.max(peak, re[kx] * re[kx] + im[kx] * im[kx]);
      }
    }
    return peak;
  }

  private static float[][] waves(int places, int period, int frequencies, double phase) {
    float[] cycle = new float[period];
    for (int step = 0; step < period; step++) {
      cycle[step] = (float) StrictMath.cos(2 * Math.PI * step / period - phase);
    }
    float[][] waves = new float[places][frequencies];
    for (int place = 0; place < places; place++) {
      for (int k = 0; k < frequencies; k++) {
        waves[place][k] = cycle[place * k % period];
      }
    }
    return waves;
  }
}
