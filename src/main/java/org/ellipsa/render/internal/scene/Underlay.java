package org.ellipsa.render.internal.scene;

import java.util.Arrays;
import java.util.Optional;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Quantiles;
import org.ellipsa.volume.internal.space.ScalarImage;

/**
 * An image of the anatomy in grey, under the glyphs.
 *
 * @param name what a figure calls it
 * @param low the value that is black
 * @param high the value that is white
 * @param opacity its share against the map, from 0 to 1
 */
public record Underlay(String name, ScalarImage image, double low, double high, double opacity) {
  /** The anatomy leads, and the map's colours can still be told apart. */
  public static final double DEFAULT_OPACITY = 0.6;

  /** Below this overlap with the tissue, two images are unlikely to be in one space. */
  private static final double LEAST_OVERLAP = 0.5;

  /** The share of the voxels that is left beyond each end of the automatic window. */
  private static final double CLIPPED = 0.005;

  /** Air is darker than this share of the automatic window, and brain is brighter. */
  private static final double AIR = 0.1;

  public Underlay {
    if (!(low < high && Double.isFinite(high - low))) {
      throw new IllegalArgumentException(
          "The underlay's window must be two numbers, the lower one first.");
    }
    if (!(opacity >= 0 && opacity <= 1)) {
      throw new IllegalArgumentException("The underlay's opacity must be from 0 to 1.");
    }
  }

  /**
   * An image in a window that holds nearly all of its values. Zeros do not count towards the upper
   * end, so a masked image looks like a whole one.
   */
  public static Underlay of(String name, ScalarImage image) {
    float[] values = new float[image.grid().voxelCount()];
    int count = 0;
    boolean zeros = false;
    for (int voxel = 0; voxel < values.length; voxel++) {
      float value = image.value(voxel);
      zeros |= value == 0;
      if (value != 0 && Float.isFinite(value)) {
        values[count++] = value;
      }
    }
    values = Arrays.copyOf(values, Math.max(1, count));
    double low = Quantiles.of(values, CLIPPED);
    double high = Quantiles.of(values, 1 - CLIPPED);
    if (zeros || low == high) {
      low = Math.min(0, low);
    }
    return new Underlay(name, image, low, high > low ? high : low < 0 ? 0 : 1, DEFAULT_OPACITY);
  }

  public Underlay withWindow(double black, double white) {
    return new Underlay(name, image, black, white, opacity);
  }

  public Underlay withOpacity(double share) {
    return new Underlay(name, image, low, high, share);
  }

  /**
   * A sentence if what is brighter than air, in the automatic window that {@link #of} gives, is
   * mostly elsewhere than a scan's tissue.
   */
  public Optional<String> misplacement(Mask tissue) {
    double overlap = image.overlap(tissue, value -> value > low + AIR * (high - low));
    if (overlap >= LEAST_OVERLAP) {
      return Optional.empty();
    }
    return Optional.of(
        (overlap == 0
                ? "The underlay does not overlap the scan's tissue"
                : "The underlay barely overlaps the scan's tissue ("
                    + Math.max(1, (int) (100 * overlap))
                    + " %)")
            + "; Ellipsa places images by their headers, so register it to the scan first.");
  }
}
