package org.ellipsa.register.internal;

import java.util.Arrays;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * The local moments of two images on one lattice, and of the second's gradient. They are summed in
 * small cells, and a patch is any 2×2×2 cells, so that patches overlap.
 */
final class LocalMoments {
  static final int FIXED = 0;
  static final int MOVING = 1;

  /** The first of the gradient's three components, per voxel. */
  static final int GRADIENT = 2;

  static final int TERMS = 5;

  /** A count, the sum of each term, and the sum of each product of two. */
  private static final int SUMS = 1 + TERMS + TERMS * (TERMS + 1) / 2;

  /** A cell's side, in voxels of the finest axis. */
  private static final int CELL = 2;

  private static final int MEDIAN_SAMPLE = 10_000;

  private final Lattice lattice;
  private final int[] sizes = new int[3];
  private final int[] counts = new int[3];
  private final float[] sums;

  LocalMoments(Lattice lattice) {
    this.lattice = lattice;
    double finest = Math.min(lattice.spacing(0), Math.min(lattice.spacing(1), lattice.spacing(2)));
    for (int axis = 0; axis < 3; axis++) {
      sizes[axis] = (int) Math.max(1, Math.round(CELL * finest / lattice.spacing(axis)));
      counts[axis] = (lattice.size(axis) - 1) / sizes[axis] + 1;
    }
    sums = new float[SUMS * counts[0] * counts[1] * counts[2]];
  }

  /** The number of patches along an axis. */
  int count(int axis) {
    return counts[axis] - 1;
  }

  /** The middle of a patch, in voxels. */
  double middle(int axis, int patch) {
    return (patch + 1) * sizes[axis] - 0.5;
  }

  /** Sums the voxels that both images show. */
  void load(float[] fixed, float[] moving, Workers workers) {
    Arrays.fill(sums, 0);
    workers.forEach(
        counts[2],
        layer -> {
          int end = Math.min((layer + 1) * sizes[2], lattice.depth() - 1);
          for (int z = Math.max(1, layer * sizes[2]); z < end; z++) {
            for (int y = 1; y < lattice.height() - 1; y++) {
              addRow(fixed, moving, y, z);
            }
          }
        });
  }

  /**
   * Measures one patch.
   *
   * @param covariances receives those of the terms, row by row
   * @param scratch of any content, from {@link #scratch}
   * @return false if less than half of the patch is known
   */
  boolean measure(int x, int y, int z, double[] covariances, float[] scratch) {
    int first = SUMS * (x + counts[0] * (y + counts[1] * z));
    int ahead = SUMS * counts[0];
    int up = ahead * counts[1];
    float count = sum(first, ahead, up);
    if (count < 4 * sizes[0] * sizes[1] * sizes[2]) {
      return false;
    }
    for (int i = 1; i < SUMS; i++) {
      scratch[i] = sum(first + i, ahead, up) / count;
    }
    for (int a = 0, at = 1 + TERMS; a < TERMS; a++) {
      for (int b = a; b < TERMS; b++, at++) {
        covariances[TERMS * a + b] = scratch[at] - (double) scratch[1 + a] * scratch[1 + b];
        covariances[TERMS * b + a] = covariances[TERMS * a + b];
      }
    }
    return true;
  }

  /** The median variance of the fixed and of the moving image, over a sample of the patches. */
  double[] medianVariances() {
    int all = count(0) * count(1) * count(2);
    float[][] variances = new float[2][MEDIAN_SAMPLE];
    double[] covariances = new double[TERMS * TERMS];
    float[] scratch = scratch();
    int found = 0;
    for (int i = 0; i < all; i += all / MEDIAN_SAMPLE + 1) {
      int row = i / count(0);
      if (measure(i % count(0), row % count(1), row / count(1), covariances, scratch)) {
        variances[FIXED][found] = (float) covariances[TERMS * FIXED + FIXED];
        variances[MOVING][found++] = (float) covariances[TERMS * MOVING + MOVING];
      }
    }
    double[] medians = new double[2];
    for (int image = 0; image < medians.length && found > 0; image++) {
      medians[image] = OrderStatistics.median(Arrays.copyOf(variances[image], found));
    }
    return medians;
  }

  static float[] scratch() {
    return new float[SUMS];
  }

  private float sum(int at, int ahead, int up) {
    float[] s = sums;
    int above = at + up;
    return s[at]
        + s[at + SUMS]
        + s[at + ahead]
        + s[at + ahead + SUMS]
        + (s[above] + s[above + SUMS] + s[above + ahead] + s[above + ahead + SUMS]);
  }

  private void addRow(float[] fixed, float[] moving, int y, int z) {
    int width = lattice.width();
    int slice = width * lattice.height();
    int firstCell = counts[0] * (y / sizes[1] + counts[1] * (z / sizes[2]));
    float[] s = sums;
    for (int x = 1, voxel = 1 + y * width + z * slice; x < width - 1; x++, voxel++) {
      float f = fixed[voxel];
      float m = moving[voxel];
      float u = (moving[voxel + 1] - moving[voxel - 1]) / 2;
      float v = (moving[voxel + width] - moving[voxel - width]) / 2;
      float w = (moving[voxel + slice] - moving[voxel - slice]) / 2;
      if (!Float.isNaN(f + m + u + v + w)) {
        int at = SUMS * (firstCell + x / sizes[0]);
        s[at]++;
        s[at + 1] += f;
        s[at + 2] += m;
        s[at + 3] += u;
        s[at + 4] += v;
        s[at + 5] += w;
        s[at + 6] += f * f;
        s[at + 7] += f * m;
        s[at + 8] += f * u;
        s[at + 9] += f * v;
        s[at + 10] += f * w;
        s[at + 11] += m * m;
        s[at + 12] += m * u;
        s[at + 13] += m * v;
        s[at + 14] += m * w;
        s[at + 15] += u * u;
        s[at + 16] += u * v;
        s[at + 17] += u * w;
        s[at + 18] += v * v;
        s[at + 19] += v * w;
        s[at + 20] += w * w;
      }
    }
  }
}
