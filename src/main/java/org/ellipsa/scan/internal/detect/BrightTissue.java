package org.ellipsa.scan.internal.detect;

import java.util.Arrays;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.internal.image.EvenSample;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Tissue that diffuses so slowly that its tensors are noise, as in a fixed sample. The {@link
 * TissueFinder} takes it for air, but the images show it.
 */
final class BrightTissue {
  /** Of an image's median in the tissue that was found. Air lies far lower at b = 0. */
  private static final float BRIGHT = 0.5f;

  /** Of the tissue that was found. In the real heads tried, bright fat adds under a hundredth. */
  private static final double LEAST_MISSED = 0.1;

  /** Noise may darken one in this many of a voxel's images. */
  private static final int IMAGES_PER_DARK = 10;

  private static final int SAMPLE = 1000;

  private BrightTissue() {}

  /**
   * The tissue, with the other voxels of {@code present} that are bright in its images if those are
   * many.
   */
  static Mask addedTo(Mask tissue, Mask present, DiffusionImages images) {
    int[] sample = EvenSample.of(tissue, SAMPLE);
    float[] limits = new float[images.count()];
    for (int image = 0; image < limits.length; image++) {
      float[] signals = new float[sample.length];
      int count = 0;
      for (int voxel : sample) {
        signals[count] = images.image(image)[voxel];
        count += Float.isFinite(signals[count]) ? 1 : 0;
      }
      limits[image] = BRIGHT * (float) OrderStatistics.median(Arrays.copyOf(signals, count));
    }
    Mask all =
        Mask.where(
            tissue.grid(),
            voxel ->
                tissue.contains(voxel)
                    || (present.contains(voxel) && isBright(images, voxel, limits)));
    return all.count() > (1 + LEAST_MISSED) * tissue.count() ? all : tissue;
  }

  private static boolean isBright(DiffusionImages images, int voxel, float[] limits) {
    int spare = limits.length / IMAGES_PER_DARK;
    for (int image = 0; image < limits.length; image++) {
      if (images.image(image)[voxel] < limits[image]
          && (images.table().isUnweighted(image) || --spare < 0)) {
        return false;
      }
    }
    return true;
  }
}
