package org.ellipsa.volume.internal;

/** The threshold midway between the means of the dark and the bright (Ridler and Calvard 1978). */
public final class RidlerCalvard {
  private RidlerCalvard() {}

  /** Improves a first guess some times. */
  public static double threshold(float[] values, double guess, int rounds) {
    return threshold(values, guess, rounds, Double.POSITIVE_INFINITY);
  }

  /** The same for positive values, but never above a share of the mean of the bright. */
  public static double threshold(float[] values, double guess, int rounds, double highestShare) {
    double threshold = guess;
    for (int round = 0; round < rounds; round++) {
      double[] sums = new double[2];
      int[] counts = new int[2];
      for (float value : values) {
        int side = value > threshold ? 1 : 0;
        sums[side] += value;
        counts[side]++;
      }
      double bright = sums[1] / Math.max(1, counts[1]);
      threshold = (sums[0] / Math.max(1, counts[0]) + bright) / 2;
      if (bright > 0) {
        threshold = Math.min(threshold, highestShare * bright);
      }
    }
    return threshold;
  }
}
