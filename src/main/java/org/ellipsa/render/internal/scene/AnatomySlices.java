package org.ellipsa.render.internal.scene;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Samples an image at every pixel of a slice, so that it keeps its own resolution. The latest
 * slices are remembered: all panes show the same ones, and show them again whenever a slider moves.
 */
public final class AnatomySlices {
  /** One for each of three planes. */
  private static final int KEPT = 3;

  /** A larger picture is for print, and its memory is better given back. */
  private static final int MOST_PIXELS_KEPT = 1 << 22;

  private static final int BAND = 32;

  private record Picture(SliceLayout layout, int width, int height, double low, double high) {}

  private final ScalarImage image;

  /** In the order of their last use. */
  private final Map<Picture, int[]> latest = new LinkedHashMap<>(2 * KEPT, 1, true);

  AnatomySlices(ScalarImage image) {
    this.image = image;
  }

  ScalarImage image() {
    return image;
  }

  /**
   * The opaque grey of each pixel in a window, row by row, and 0 beyond the image. Nobody may write
   * to them.
   */
  int[] greys(SliceLayout layout, Canvas pane, double low, double high, Workers workers) {
    Picture picture = new Picture(layout, pane.width, pane.bottom, low, high);
    int[] greys = recall(picture);
    if (greys == null) {
      greys = sample(picture, workers);
      remember(picture, greys);
    }
    return greys;
  }

  private synchronized int @Nullable [] recall(Picture picture) {
    return latest.get(picture);
  }

  private synchronized void remember(Picture picture, int[] greys) {
    if (greys.length <= MOST_PIXELS_KEPT) {
      latest.put(picture, greys);
    }
    if (latest.size() > KEPT) {
      latest.remove(latest.keySet().iterator().next());
    }
  }

  private int[] sample(Picture picture, Workers workers) {
    Vec3 corner = indicesAt(picture.layout(), 0.5, 0.5);
    Vec3 right = indicesAt(picture.layout(), 1.5, 0.5).minus(corner);
    Vec3 down = indicesAt(picture.layout(), 0.5, 1.5).minus(corner);
    int[] greys = new int[picture.width() * picture.height()];
    workers.forRanges(
        picture.height(),
        BAND,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            sampleRow(picture, greys, row, corner.plus(down.times(row)), right);
          }
        });
    return greys;
  }

  /** The start and the step are in the image's voxel indices. */
  private void sampleRow(Picture picture, int[] greys, int row, Vec3 start, Vec3 step) {
    float x = (float) start.x();
    float y = (float) start.y();
    float z = (float) start.z();
    float dx = (float) step.x();
    float dy = (float) step.y();
    float dz = (float) step.z();
    float steps = 0;
    float low = (float) picture.low();
    float gain = (float) (255 / (picture.high() - picture.low()));
    for (int at = row * picture.width(); at < (row + 1) * picture.width(); at++, steps++) {
      float value = image.linearAtIndices(x + steps * dx, y + steps * dy, z + steps * dz);
      if (!Float.isNaN(value)) {
        int grey = Math.max(0, Math.min(255, (int) (gain * (value - low) + 0.5f)));
        greys[at] = Colours.BLACK | 0x010101 * grey;
      }
    }
  }

  private Vec3 indicesAt(SliceLayout layout, double x, double y) {
    return image.space().toVoxel(VoxelSpace.of(layout.grid()).toScanner(layout.toIndices(x, y)));
  }
}
