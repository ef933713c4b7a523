package org.ellipsa.correct.internal.signal;

/**
 * The brightness of an image, by a measure that stays when the head moves: take as many of the
 * brightest voxels as the head has, wherever they lie, and average the middle half of them.
 */
final class Brightness {
  private static final int BINS = 1024;

  /** The histogram reaches to this many times the head's mean. */
  private static final double RANGE = 4;

  private static final int SAMPLE = 5000;

  private Brightness() {}

  /** NaN if much of the head was not measured. */
  static double of(Head head, float[] image) {
    int size = head.voxels().length;
    double sum = 0;
    int measured = 0;
    for (int voxel : head.voxels()) {
      if (Float.isFinite(image[voxel])) {
        sum += image[voxel];
        measured++;
      }
    }
    if (measured < size / 2.0 || sum <= 0) {
      return Double.NaN;
    }
    double width = RANGE * sum / measured / BINS;
    int[] counts = histogram(image, (float) (1 / width));
    double total = 0;
    double brighter = 0;
    for (int bin = BINS - 1; bin >= 0; bin--) {
      double from = Math.max(brighter, 0.25 * measured);
      brighter += counts[bin];
      total += Math.max(0, Math.min(brighter, 0.75 * measured) - from) * (bin + 0.5) * width;
    }
    return total / (0.5 * measured);
  }

  /**
   * The mean logarithm over a sample of the head. Motion changes it, but it follows the gradient
   * exactly as a tensor does, however much the fibres run one way.
   */
  static double meanLogarithm(Head head, float[] image) {
    int[] voxels = head.voxels();
    double sum = 0;
    int count = 0;
    for (int i = 0; i < voxels.length; i += voxels.length / SAMPLE + 1) {
      if (Head.isSignal(image[voxels[i]])) {
        sum += Math.log(image[voxels[i]]);
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  private static int[] histogram(float[] image, float binsPerUnit) {
    int[] counts = new int[BINS];
    for (float value : image) {
      if (value > 0) {
        counts[Math.min(BINS - 1, (int) (value * binsPerUnit))]++;
      }
    }
    return counts;
  }
}
