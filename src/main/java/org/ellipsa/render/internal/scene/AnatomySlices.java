package org.ellipsa.render.internal.scene;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.space.ScalarImage;
import org.ellipsa.volume.internal.space.Vec3;
import org.ellipsa.volume.internal.space.VoxelSpace;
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

  private static final int BAND = 64;

  private record Picture(SliceLayout layout, int width, int height) {}

  private final ScalarImage image;

  /** In the order of their last use. */
  private final Map<Picture, float[]> latest = new LinkedHashMap<>(2 * KEPT, 1, true);

  AnatomySlices(ScalarImage image) {
    this.image = image;
  }

  ScalarImage image() {
    return image;
  }

  /** The value at each pixel, row by row, and NaN beyond the image. Nobody may write to them. */
  float[] values(SliceLayout layout, int width, int height, Workers workers) {
    Picture picture = new Picture(layout, width, height);
    float[] values = recall(picture);
    if (values == null) {
      values = sample(picture, workers);
      remember(picture, values);
    }
    return values;
  }

  private synchronized float @Nullable [] recall(Picture picture) {
    return latest.get(picture);
  }

  private synchronized void remember(Picture picture, float[] values) {
    if (values.length <= MOST_PIXELS_KEPT) {
      latest.put(picture, values);
    }
    if (latest.size() > KEPT) {
      latest.remove(latest.keySet().iterator().next());
    }
  }

  private float[] sample(Picture picture, Workers workers) {
    Vec3 corner = indicesAt(picture.layout(), 0.5, 0.5);
    Vec3 right = indicesAt(picture.layout(), 1.5, 0.5).minus(corner);
    Vec3 down = indicesAt(picture.layout(), 0.5, 1.5).minus(corner);
    int width = picture.width();
    float[] values = new float[width * picture.height()];
    workers.forRanges(
        picture.height(),
        BAND,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            sampleRow(values, row * width, width, corner.plus(down.times(row)), right);
          }
        });
    return values;
  }

  /** The start and the step are in the image's voxel indices. */
  private void sampleRow(float[] values, int first, int width, Vec3 start, Vec3 step) {
    float x = (float) start.x();
    float y = (float) start.y();
    float z = (float) start.z();
    float dx = (float) step.x();
    float dy = (float) step.y();
    float dz = (float) step.z();
    float steps = 0;
    for (int at = first; at < first + width; at++, steps++) {
      values[at] = image.linearAtIndices(x + steps * dx, y + steps * dy, z + steps * dz);
    }
  }

  private Vec3 indicesAt(SliceLayout layout, double x, double y) {
    return image.space().toVoxel(VoxelSpace.of(layout.grid()).toScanner(layout.toIndices(x, y)));
  }
}
