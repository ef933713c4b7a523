package org.ellipsa.dwi.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;

/** The weighted images, grouped by b-values that differ only as a scanner's rounding makes them. */
public final class Shells {
  /** A shell ends where the next b-value exceeds its lowest by this factor. */
  private static final double WIDTH = 1.15;

  /** The share by which a listed b-value may differ from the one that was asked for. */
  private static final double ROUNDING = 0.015;

  /** The share by which the listed b-values of one shell differ. */
  private static final double SPREAD = 0.05;

  private Shells() {}

  /** The images that have a direction, which leaves out b = 0 and trace images. */
  public static int[] weighted(GradientTable table) {
    return IntStream.range(0, table.size())
        .filter(image -> !table.isUnweighted(image) && !table.isTrace(image))
        .toArray();
  }

  /** The images of each shell in their sequence, the lowest shell first. */
  public static List<int[]> of(GradientTable table) {
    return of(table, weighted(table), WIDTH);
  }

  /**
   * The same for some images, where a group spans a ratio of b-values. Those of b = 0 are one
   * group.
   */
  public static List<int[]> of(GradientTable table, int[] images, double ratio) {
    List<Integer> sorted =
        Arrays.stream(images).boxed().sorted(Comparator.comparingDouble(table::bValue)).toList();
    List<int[]> shells = new ArrayList<>();
    for (int from = 0, to = 1; to <= sorted.size(); to++) {
      if (to == sorted.size() || !spans(table, sorted.get(from), sorted.get(to), ratio)) {
        shells.add(sorted.subList(from, to).stream().mapToInt(image -> image).sorted().toArray());
        from = to;
      }
    }
    return shells;
  }

  /** The shells, where one with fewer images than a limit has joined its neighbour. */
  public static List<int[]> ofAtLeast(int fewest, GradientTable table) {
    List<int[]> joined = new ArrayList<>();
    int left = weighted(table).length;
    for (int[] shell : of(table)) {
      int last = joined.size() - 1;
      if (last >= 0 && (joined.get(last).length < fewest || left < fewest)) {
        joined.set(
            last,
            IntStream.concat(Arrays.stream(joined.get(last)), Arrays.stream(shell))
                .sorted()
                .toArray());
      } else {
        joined.add(shell);
      }
      left -= shell.length;
    }
    return joined;
  }

  /** Whether two b-values could be of one shell. */
  public static boolean areAlike(double first, double second) {
    return Math.max(first, second) <= WIDTH * Math.min(first, second);
  }

  /** The mean b-value of some images, as a user would say it. */
  public static long bValue(GradientTable table, int[] images) {
    return Math.round(Arrays.stream(images).mapToDouble(table::bValue).average().orElse(0));
  }

  /** Some images' entries of an array that has one for every image. */
  public static double[] pick(double[] values, int[] images) {
    return Arrays.stream(images).mapToDouble(image -> values[image]).toArray();
  }

  /**
   * Which images a limit on b keeps. A shell at the limit stays whole, although the scanner lists
   * some of it a little higher.
   */
  public static IntPredicate upTo(double limit, GradientTable table) {
    boolean atLimit =
        IntStream.range(0, table.size())
            .anyMatch(image -> Math.abs(table.bValue(image) / limit - 1) <= ROUNDING);
    double highest = atLimit ? limit * (1 + SPREAD) : limit;
    return image -> table.bValue(image) <= highest || table.isUnweighted(image);
  }

  private static boolean spans(GradientTable table, int lower, int higher, double ratio) {
    return table.isUnweighted(lower)
        ? table.isUnweighted(higher)
        : table.bValue(higher) <= ratio * table.bValue(lower);
  }
}
