package org.ellipsa.scan.internal.brain;

import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Grid;

/**
 * Finds the brain by its signal. In S₀^⅓ × S^⅔, where S is the mean weighted signal, parenchyma,
 * fluid and lesions are about equally bright, and skull and scalp are dark. The threshold follows
 * the coil's sensitivity, which is the blurred signal of the brain found so far.
 */
final class ImageSegmentation {
  /** More images than this make the mean no better for a threshold. */
  private static final int MOST_IMAGES = 24;

  /** Of the brain's own signal nearby: a voxel that is half brain. */
  private static final double THRESHOLD = 0.5;

  /** The same for a voxel of its rim. */
  private static final double RIM_THRESHOLD = 0.25;

  /** The same for a dark lesion at the surface, such as a haematoma. */
  private static final double LESION_THRESHOLD = 0.18;

  /** Of the signal around the brain, so much is air or bone even in a tight field of view. */
  private static final double FLOOR_QUANTILE = 0.35;

  /** The standard deviation of the sensitivity's blur, as a share of the brain's radius. */
  private static final double SENSITIVITY_SCALE = 0.2;

  /** The weight of the brain's median signal in that blur, which rules far from the brain. */
  private static final float PRIOR = 0.01f;

  /** Each round reaches further into a dim centre. */
  private static final int ROUNDS = 4;

  private final Grid grid;
  private final float[] signal;

  ImageSegmentation(DiffusionImages images, WorkingGrid working) {
    grid = working.grid();
    float[] unweighted = working.reduced(mean(images, true));
    signal = working.reduced(mean(images, false));
    boolean hasUnweighted = BinaryImage.above(grid, unweighted, 0).count() > 0;
    for (int voxel = 0; voxel < signal.length; voxel++) {
      double weighted = Math.max(0, signal[voxel]);
      double ratio = hasUnweighted && weighted > 0 ? Math.max(0, unweighted[voxel]) / weighted : 1;
      signal[voxel] = (float) (weighted * StrictMath.cbrt(ratio));
    }
  }

  BinaryImage brain() {
    // Square roots keep a bright rim or lesion from drawing the first threshold up.
    float[] roots = new float[signal.length];
    for (int voxel = 0; voxel < roots.length; voxel++) {
      roots[voxel] = (float) Math.sqrt(signal[voxel]);
    }
    double first = Outline.threshold(roots);
    BinaryImage bright = BinaryImage.above(grid, roots, first).largest(1);
    double radius = bright.radius();
    removeFloor(bright, radius);
    float[] flat = signal;
    for (int round = 0; round < ROUNDS; round++) {
      flat = flattened(Outline.core(bright, radius).and(bright), radius);
      bright = BinaryImage.above(grid, flat, THRESHOLD);
    }
    return Outline.completed(
        Outline.opened(bright, radius),
        BinaryImage.above(grid, flat, RIM_THRESHOLD),
        BinaryImage.above(grid, flat, LESION_THRESHOLD),
        radius);
  }

  /** Takes the noise floor out of the signal, in quadrature. A masked scan shows none. */
  private void removeFloor(BinaryImage bright, double radius) {
    BinaryImage around = bright.filled().dilated(Outline.RIM * radius).not();
    BinaryImage air = around.and(BinaryImage.above(grid, signal, 0));
    double floor = 2 * air.count() > around.count() ? air.quantile(signal, FLOOR_QUANTILE) : 0;
    for (int voxel = 0; voxel < signal.length; voxel++) {
      double square = (double) signal[voxel] * signal[voxel];
      signal[voxel] = (float) Math.sqrt(Math.max(0, square - floor * floor));
    }
  }

  /** The signal over its normalised convolution within a part of the brain. */
  private float[] flattened(BinaryImage core, double radius) {
    float median = (float) core.quantile(signal, 0.5);
    float[] weights = core.indicator();
    float[] sums = new float[signal.length];
    for (int voxel = 0; voxel < sums.length; voxel++) {
      sums[voxel] = weights[voxel] * signal[voxel] / median;
    }
    RecursiveBlur.apply(grid, weights, SENSITIVITY_SCALE * radius);
    RecursiveBlur.apply(grid, sums, SENSITIVITY_SCALE * radius);
    for (int voxel = 0; voxel < sums.length; voxel++) {
      sums[voxel] = signal[voxel] / median * (weights[voxel] + PRIOR) / (sums[voxel] + PRIOR);
    }
    return sums;
  }

  /** The mean of the measured signals in the unweighted or the weighted images. */
  private static float[] mean(DiffusionImages images, boolean unweighted) {
    GradientTable table = images.table();
    int[] chosen =
        IntStream.range(0, images.count())
            .filter(image -> table.isUnweighted(image) == unweighted)
            .toArray();
    float[] sums = new float[images.grid().voxelCount()];
    byte[] counts = new byte[sums.length];
    int used = Math.min(MOST_IMAGES, chosen.length);
    for (int i = 0; i < used; i++) {
      add(images.image(chosen[i * chosen.length / used]), sums, counts);
    }
    for (int voxel = 0; voxel < sums.length; voxel++) {
      sums[voxel] /= Math.max(1, counts[voxel]);
    }
    return sums;
  }

  private static void add(float[] image, float[] sums, byte[] counts) {
    for (int voxel = 0; voxel < sums.length; voxel++) {
      if (Float.isFinite(image[voxel])) {
        sums[voxel] += image[voxel];
        counts[voxel]++;
      }
    }
  }
}
