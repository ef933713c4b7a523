package org.ellipsa.measure.internal.heldout;

/**
 * What noise does to magnitude images: it adds its variance to the square of a signal (Gudbjartsson
 * and Patz 1995). That flattens every fit alike, so hiding images cannot show it. Predictions are
 * given the same floor, and then the true tensor is again the one that predicts best.
 */
final class NoiseFloor {
  private final int[][] shells;
  private final double variance;

  NoiseFloor(int[][] shells, double variance) {
    this.shells = shells;
    this.variance = variance;
  }

  /** A prediction with the floor. Each shell keeps its mean square, which was fitted. */
  float[][] under(float[][] predicted) {
    float[][] floored = predicted.clone();
    for (int[] shell : shells) {
      double[] meanSquares = meanSquares(predicted, shell);
      for (int image : shell) {
        floored[image] = new float[meanSquares.length];
        for (int i = 0; i < meanSquares.length; i++) {
          floored[image][i] = (float) floored(predicted[image][i], meanSquares[i]);
        }
      }
    }
    return floored;
  }

  private double floored(double signal, double meanSquare) {
    return meanSquare <= variance
        ? Math.sqrt(meanSquare)
        : Math.sqrt((1 - variance / meanSquare) * signal * signal + variance);
  }

  private static double[] meanSquares(float[][] predicted, int[] shell) {
    double[] means = new double[predicted[shell[0]].length];
    for (int image : shell) {
      for (int i = 0; i < means.length; i++) {
        means[i] += (double) predicted[image][i] * predicted[image][i] / shell.length;
      }
    }
    return means;
  }
}
