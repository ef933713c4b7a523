package org.ellipsa.pipeline.internal.heldout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;

/** The weighted images of a scan, which are the ones that can be hidden and predicted. */
public final class Directions {
  /** The b-values of one shell lie within this ratio of its lowest. */
  private static final double SHELL_WIDTH = 1.15;

  /** A smaller shell joins its neighbour, so that some of it is left whatever is hidden. */
  private static final int SMALLEST_SHELL = 6;

  private Directions() {}

  /** The images that have a direction, which leaves out b = 0 and trace images. */
  public static int[] weighted(GradientTable table) {
    return IntStream.range(0, table.size())
        .filter(image -> !table.isUnweighted(image))
        .filter(image -> Arrays.stream(table.direction(image)).anyMatch(x -> x != 0))
        .toArray();
  }

  /** The weighted images in groups of like b-value. */
  static int[][] shells(GradientTable table) {
    int[] sorted =
        Arrays.stream(weighted(table))
            .boxed()
            .sorted(Comparator.comparingDouble(table::bValue))
            .mapToInt(Integer::intValue)
            .toArray();
    List<int[]> shells = new ArrayList<>();
    int from = 0;
    for (int to = SMALLEST_SHELL; to <= sorted.length - SMALLEST_SHELL; to++) {
      if (to - from >= SMALLEST_SHELL
          && table.bValue(sorted[to]) > SHELL_WIDTH * table.bValue(sorted[to - SMALLEST_SHELL])
          && table.bValue(sorted[to]) > table.bValue(sorted[to - 1])) {
        shells.add(Arrays.copyOfRange(sorted, from, to));
        from = to;
      }
    }
    shells.add(Arrays.copyOfRange(sorted, from, sorted.length));
    return shells.toArray(int[][]::new);
  }

  /** The coefficients of b gᵀDg, for the components in the order of a tensor field. */
  public static double[] weighting(GradientTable table, int image) {
    double b = table.bValue(image);
    double[] g = table.direction(image);
    return new double[] {
      b * g[0] * g[0],
      2 * b * g[0] * g[1],
      2 * b * g[0] * g[2],
      b * g[1] * g[1],
      2 * b * g[1] * g[2],
      b * g[2] * g[2]
    };
  }
}
