package org.ellipsa.measure.internal.heldout;

import java.util.List;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;

/** The weighted images of a scan, which are the ones that can be hidden and predicted. */
public final class Directions {
  /** A smaller shell joins its neighbour, so that some of it is left whatever is hidden. */
  private static final int SMALLEST_SHELL = 6;

  private Directions() {}

  /** The weighted images in groups of like b-value. */
  static int[][] shells(GradientTable table) {
    return Shells.ofAtLeast(SMALLEST_SHELL, table).toArray(int[][]::new);
  }

  /** The shells, split by series. Each part gets a brightness of its own in every voxel. */
  static int[][] shellsBySeries(DiffusionImages images) {
    return images
        .splitBySeries(List.of(shells(images.table())), SMALLEST_SHELL)
        .toArray(int[][]::new);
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
