package org.ellipsa.space.internal.mean;

/** The encoded tensors that enter one mean, with their weights. It is filled again for each. */
public final class Terms {
  private final float[] encoded;
  private final int[] starts;
  private final double[] weights;
  private int count;
  private double total;

  /** Makes room for at most so many terms, whose coordinates lie in one array. */
  public Terms(float[] encoded, int most) {
    this.encoded = encoded;
    starts = new int[most];
    weights = new double[most];
  }

  public void clear() {
    count = 0;
    total = 0;
  }

  /** Adds the tensor whose coordinates begin at an index, with a positive weight. */
  public void add(int start, double weight) {
    starts[count] = start;
    weights[count++] = weight;
    total += weight;
  }

  public int count() {
    return count;
  }

  /** The sum of the weights as they were given. */
  public double total() {
    return total;
  }

  /** A term's share of the whole weight. */
  double weight(int term) {
    return weights[term] / total;
  }

  double get(int term, int coordinate) {
    return encoded[starts[term] + coordinate];
  }

  /** The weighted arithmetic mean of one coordinate. */
  double mean(int coordinate) {
    double sum = 0;
    for (int term = 0; term < count; term++) {
      sum += weights[term] * encoded[starts[term] + coordinate];
    }
    return sum / total;
  }
}
