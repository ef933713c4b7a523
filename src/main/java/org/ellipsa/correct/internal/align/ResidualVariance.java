package org.ellipsa.correct.internal.align;

import java.util.List;
import org.ellipsa.volume.Workers;

/**
 * How much the images differed at each point when they were last read: the test of an alignment.
 */
final class ResidualVariance {
  /** For images without noise, whose brightness is 1. */
  private static final float LEAST_VARIANCE = 1e-6f;

  /** By part and point; NaN where too few images show it. */
  private final float[][] squares;

  /** Leaves out what fibres could explain, if that has any {@code terms}. */
  ResidualVariance(List<SamplePoints> parts, int terms, Workers workers) {
    squares = new float[parts.size()][];
    workers.forEach(squares.length, i -> squares[i] = squares(parts.get(i), terms));
  }

  /**
   * The mean logarithm of an earlier variance over this one. It is negative without limit if most
   * points have been lost from view, where nothing can differ.
   */
  double improvementOver(ResidualVariance before) {
    double sum = 0;
    int both = 0;
    int earlier = 0;
    for (int part = 0; part < squares.length; part++) {
      for (int point = 0; point < squares[part].length; point++) {
        float ratio = before.squares[part][point] / squares[part][point];
        earlier += Float.isNaN(before.squares[part][point]) ? 0 : 1;
        if (!Float.isNaN(ratio)) {
          sum += Math.log(ratio);
          both++;
        }
      }
    }
    return 2 * both > earlier ? sum / both : Double.NEGATIVE_INFINITY;
  }

  private static float[] squares(SamplePoints part, int terms) {
    float[] sums = Rows.squares(part.residuals, part.count);
    if (terms == 0) {
      Rows.addScaled(sums, 1, Rows.squares(part.anisotropy, part.count));
    }
    for (int point = 0; point < sums.length; point++) {
      // An image that is out of view adds nothing, which must not pass for agreement.
      int spare = part.seen(point) - 1 - terms;
      sums[point] =
          part.isSeen(point) && spare > 0 ? sums[point] / spare + LEAST_VARIANCE : Float.NaN;
    }
    return sums;
  }
}
