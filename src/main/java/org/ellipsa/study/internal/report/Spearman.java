package org.ellipsa.study.internal.report;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Spearman's rank correlation.
 *
 * @param rho NaN if either variable is constant
 * @param count of the pairs in which both are numbers, without copies
 */
record Spearman(double rho, int count) {
  /** The variance of atanh ρ is this over n − 3 (Fieller, Hartley and Pearson, 1957). */
  private static final double FIELLER = 1.06;

  static Spearman of(double[] x, double[] y) {
    Set<List<Double>> seen = new HashSet<>();
    int[] both =
        IntStream.range(0, x.length)
            .filter(i -> Double.isFinite(x[i] + y[i]) && seen.add(List.of(x[i], y[i])))
            .toArray();
    double[] first = centredRanks(x, both);
    double[] second = centredRanks(y, both);
    return new Spearman(
        dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second)), both.length);
  }

  /** The chance of so strong a correlation, of either sign, between unrelated variables. */
  double p() {
    if (Double.isNaN(rho) || count <= 3) {
      return 1;
    }
    double r = Math.min(Math.abs(rho), 1 - 1e-12);
    double z = 0.5 * Math.log((1 + r) / (1 - r)) * Math.sqrt((count - 3) / FIELLER);
    // No result is rarer than a perfect order, whose chance is 2/n!.
    double perfect = IntStream.rangeClosed(2, count).asDoubleStream().reduce(2, (p, n) -> p / n);
    // An upper bound of the normal tails, which is tight where it matters.
    return Math.min(1, Math.max(perfect, Math.sqrt(2 / Math.PI) * Math.exp(-z * z / 2) / z));
  }

  /** Ties share their mean rank. */
  private static double[] centredRanks(double[] values, int[] places) {
    double[] own = Arrays.stream(places).mapToDouble(i -> values[i]).toArray();
    double[] sorted = own.clone();
    Arrays.sort(sorted);
    double[] ranks = new double[own.length];
    for (int i = 0; i < own.length; i++) {
      int low = Arrays.binarySearch(sorted, own[i]);
      int high = low;
      while (low > 0 && sorted[low - 1] == own[i]) {
        low--;
      }
      while (high + 1 < sorted.length && sorted[high + 1] == own[i]) {
        high++;
      }
      ranks[i] = (low + high - (own.length - 1)) / 2.0;
    }
    return ranks;
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> one[i] * other[i]).sum();
  }
}
