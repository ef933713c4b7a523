package org.ellipsa.register.internal;

import java.util.Arrays;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Tells one head from another. Outlines and ventricles match between any two heads, but gyri only
 * within one, so both images are high-pass filtered and compared block by block. A block scores
 * (|r| − r₀) / (1 − r₀), where r is its correlation and r₀ the mean |r| after shifts of about a
 * gyrus. The result is a high quantile of those scores, since distortion spoils many blocks.
 */
final class DetailAgreement {
  // Lengths are shares of the head's radius: for an adult 2, 4, 24 and 9 mm.
  private static final double DETAIL = 0.033;
  private static final double CONTRAST = 0.065;
  private static final double BLOCK = 0.39;
  private static final double SHIFT = 0.145;

  private static final double QUANTILE = 0.85;

  /** The share of a block that both images must show. */
  private static final double LEAST_KNOWN = 0.35;

  /** With fewer blocks than this there is no telling. */
  private static final int LEAST_BLOCKS = 4;

  private final Lattice lattice;
  private final float[] fixed;
  private final float[] moved;
  private final int[] sides = new int[3];
  private final int[] counts = new int[3];

  private DetailAgreement(PyramidImage reference, PyramidImage image, double radius) {
    lattice = reference.lattice();
    fixed = detail(reference, radius);
    moved = detail(image, radius);
    for (int axis = 0; axis < 3; axis++) {
      long side = Math.min(Math.round(BLOCK * radius / lattice.spacing(axis)), lattice.size(axis));
      sides[axis] = (int) Math.max(2, side);
      counts[axis] = (lattice.size(axis) - 1) / sides[axis] + 1;
    }
  }

  /** Takes two images on one lattice. Gives up to 1, or NaN if they share too little to tell. */
  static double of(PyramidImage reference, PyramidImage image, double radius) {
    DetailAgreement pair = new DetailAgreement(reference, image, radius);
    double[] aligned = pair.correlations(0, 0);
    double[][] shifted = new double[6][];
    for (int i = 0; i < shifted.length; i++) {
      int voxels = (int) Math.max(2, Math.round(SHIFT * radius / pair.lattice.spacing(i / 2)));
      shifted[i] = pair.correlations(i / 2, i % 2 == 0 ? voxels : -voxels);
    }
    float[] scores = new float[aligned.length];
    int count = 0;
    for (int block = 0; block < aligned.length; block++) {
      int at = block;
      double chance =
          Arrays.stream(shifted)
              .mapToDouble(each -> each[at])
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN);
      scores[count] = (float) ((aligned[block] - chance) / (1 - chance));
      count += Float.isFinite(scores[count]) ? 1 : 0;
    }
    return count < LEAST_BLOCKS
        ? Double.NaN
        : OrderStatistics.of(Arrays.copyOf(scores, count), QUANTILE);
  }

  /** Each block's |r|, with the moved image shifted along an axis; NaN where little is known. */
  private double[] correlations(int axis, int shift) {
    int[] by = new int[3];
    by[axis] = shift;
    int width = lattice.width();
    int offset = by[0] + width * (by[1] + lattice.height() * by[2]);
    double[] sums = new double[4 * counts[0] * counts[1] * counts[2]];
    for (int z = Math.max(0, -by[2]); z < lattice.depth() - Math.max(0, by[2]); z++) {
      for (int y = Math.max(0, -by[1]); y < lattice.height() - Math.max(0, by[1]); y++) {
        int row = width * (y + lattice.height() * z);
        int firstBlock = counts[0] * (y / sides[1] + counts[1] * (z / sides[2]));
        for (int x = Math.max(0, -by[0]); x < width - Math.max(0, by[0]); x++) {
          float f = fixed[row + x];
          float m = moved[row + x + offset];
          if (!Float.isNaN(f + m)) {
            int at = 4 * (firstBlock + x / sides[0]);
            sums[at]++;
            sums[at + 1] += f * m;
            sums[at + 2] += f * f;
            sums[at + 3] += m * m;
          }
        }
      }
    }
    double least = LEAST_KNOWN * sides[0] * sides[1] * sides[2];
    double[] correlations = new double[sums.length / 4];
    for (int block = 0, at = 0; at < sums.length; block++, at += 4) {
      double r = sums[at + 1] / Math.sqrt(sums[at + 2] * sums[at + 3]);
      correlations[block] = sums[at] < least ? Double.NaN : Math.abs(r);
    }
    return correlations;
  }

  /** The image less its blur, over the local size of that, so that no strong edge prevails. */
  private static float[] detail(PyramidImage image, double radius) {
    float[] detail = image.smoothed(DETAIL * radius).values();
    float[] squares = new float[detail.length];
    for (int voxel = 0; voxel < detail.length; voxel++) {
      detail[voxel] = image.values()[voxel] - detail[voxel];
      squares[voxel] = detail[voxel] * detail[voxel];
    }
    float[] power = new PyramidImage(image.lattice(), squares).smoothed(CONTRAST * radius).values();
    for (int voxel = 0; voxel < detail.length; voxel++) {
      // Rounding is no detail.
      detail[voxel] /= (float) Math.sqrt(power[voxel] + 1e-8);
    }
    return detail;
  }
}
