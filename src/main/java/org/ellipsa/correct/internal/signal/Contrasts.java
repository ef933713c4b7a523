package org.ellipsa.correct.internal.signal;

import java.util.List;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;

/** Sorts images into groups that look alike, and describes how they still differ. */
public final class Contrasts {
  /** The number of {@link #anisotropy} terms. */
  public static final int ANISOTROPY_TERMS = 5;

  /** Within this ratio of b-values, images differ in brightness but hardly in contrast. */
  private static final double WIDEST_RATIO = 1.3;

  private Contrasts() {}

  /** Groups by rising b-value, each in the order of acquisition. The unweighted images are one. */
  static List<int[]> groups(GradientTable table, int[] images) {
    return Shells.of(table, images, WIDEST_RATIO);
  }

  /**
   * The spherical harmonics of order 2 of a unit direction, each with a mean square of 1/5. A
   * tensor's anisotropy changes the logarithm of the signal by a sum of these.
   */
  public static double[] anisotropy(double[] g) {
    double root3 = Math.sqrt(3);
    return new double[] {
      root3 * g[0] * g[1],
      root3 * g[0] * g[2],
      root3 * g[1] * g[2],
      root3 / 2 * (g[0] * g[0] - g[1] * g[1]),
      g[2] * g[2] - (g[0] * g[0] + g[1] * g[1]) / 2
    };
  }
}
