package org.ellipsa.io.internal.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;

/** The weighted images, grouped by b-values that differ only as a scanner's rounding makes them. */
final class Shells {
  /** A shell ends where the next b-value exceeds its lowest by this factor. */
  private static final double WIDTH = 1.15;

  /**
   * The share by which a listed b-value may differ from the one that was asked for, and by which
   * those of one shell waver.
   */
  private static final double ROUNDING = 0.015;

  private static final double WAVER = 0.05;

  private Shells() {}

  /** The images of each shell in their sequence, the lowest shell first. */
  static List<int[]> of(GradientTable table) {
    List<Integer> sorted = new ArrayList<>();
    for (int image = 0; image < table.size(); image++) {
      if (!table.isUnweighted(image) && !table.isTrace(image)) {
        sorted.add(image);
      }
    }
    sorted.sort(Comparator.comparingDouble(table::bValue));
    List<int[]> shells = new ArrayList<>();
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      while (to < sorted.size()
          && table.bValue(sorted.get(to)) <= WIDTH * table.bValue(sorted.get(from))) {
        to++;
      }
      shells.add(sorted.subList(from, to).stream().mapToInt(image -> image).sorted().toArray());
    }
    return shells;
  }

  /** Whether two b-values could be of one shell. */
  static boolean areAlike(double first, double second) {
    return Math.max(first, second) <= WIDTH * Math.min(first, second);
  }

  /** The mean b-value of some images, as a user would say it. */
  static long bValue(GradientTable table, int[] images) {
    return Math.round(Arrays.stream(images).mapToDouble(table::bValue).average().orElse(0));
  }

  /** Some images' entries of an array that has one for every image. */
  static double[] pick(double[] values, int[] images) {
    return Arrays.stream(images).mapToDouble(image -> values[image]).toArray();
  }

  /**
   * Which images a limit on b keeps. A shell at the limit stays whole, although the scanner lists
   * some of it a little higher.
   */
  static IntPredicate upTo(double limit, GradientTable table) {
    boolean atLimit =
        IntStream.range(0, table.size())
            .anyMatch(image -> Math.abs(table.bValue(image) / limit - 1) <= ROUNDING);
    double highest = atLimit ? limit * (1 + WAVER) : limit;
    return image -> table.bValue(image) <= highest || table.isUnweighted(image);
  }
}
