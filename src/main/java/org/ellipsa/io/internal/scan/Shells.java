package org.ellipsa.io.internal.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ellipsa.dwi.GradientTable;

/** The weighted images, grouped by b-values that differ only as a scanner's rounding makes them. */
final class Shells {
  /** A shell ends where the next b-value exceeds its lowest by this factor. */
  private static final double WIDTH = 1.15;

  private Shells() {}

  /** The images of each shell in their sequence, the lowest shell first. */
  static List<int[]> of(GradientTable table) {
    List<Integer> sorted = new ArrayList<>();
    for (int image = 0; image < table.size(); image++) {
      if (!table.isUnweighted(image)) {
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
}
