package org.ellipsa.render.internal.scene;

import java.util.Arrays;
import org.ellipsa.render.Background;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * An image of the anatomy in grey, under the glyphs.
 *
 * @param low the value that is black
 * @param high the value that is white
 * @param opacity its share against the map, from 0 to 1
 */
public record Underlay(AnatomySlices slices, double low, double high, double opacity) {
  /** The anatomy leads, and the map's colours can still be told apart. */
  public static final double DEFAULT_OPACITY = 0.6;

  /** The share of the voxels that is left beyond each end of the automatic window. */
  private static final double CLIPPED = 0.005;

  public Underlay {
    checkWindow(low, high);
    checkOpacity(opacity);
  }

  public Underlay(ScalarImage image, double low, double high, double opacity) {
    this(new AnatomySlices(image), low, high, opacity);
  }

  public static void checkWindow(double low, double high) {
    if (!(low < high && Double.isFinite(high - low))) {
      throw new IllegalArgumentException(
          "The underlay's window must be two numbers, the lower one first.");
    }
  }

  public static void checkOpacity(double opacity) {
    if (!(opacity >= 0 && opacity <= 1)) {
      throw new IllegalArgumentException("The underlay's opacity must be from 0 to 1.");
    }
  }

  /**
   * An image in a window that holds nearly all of its values. Zeros do not count towards the upper
   * end, so a masked image looks like a whole one.
   */
  public static Underlay of(ScalarImage image) {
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
    double low = OrderStatistics.of(values, CLIPPED);
    double high = OrderStatistics.of(values, 1 - CLIPPED);
    if (zeros || low == high) {
      low = Math.min(0, low);
    }
    return new Underlay(image, low, high > low ? high : low < 0 ? 0 : 1, DEFAULT_OPACITY);
  }

  public ScalarImage image() {
    return slices.image();
  }

  /**
   * Whether it is drawn with a map. A difference is read by its brightness, where the anatomy would
   * pass for structure that a filter had removed.
   */
  public boolean showsWith(Background map) {
    return opacity > 0 && !map.isDifference();
  }

  public Underlay withWindow(double black, double white) {
    return new Underlay(slices, black, white, opacity);
  }

  public Underlay withOpacity(double share) {
    return new Underlay(slices, low, high, share);
  }

  /** The middle of the window. */
  public double level() {
    return (low + high) / 2;
  }

  public double width() {
    return high - low;
  }
}
