package org.ellipsa.render.internal.scene;

import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.internal.space.ScalarImage;
import org.ellipsa.volume.internal.space.Vec3;
import org.ellipsa.volume.internal.space.VoxelSpace;

/** Samples an underlay at every pixel of a slice, so that it keeps its own resolution. */
final class UnderlayLayer {
  private final ScalarImage image;
  private final float low;
  private final float gain;
  private final int weight;

  /** In the image's voxel indices: the first pixel's centre, and the steps to its neighbours. */
  private final Vec3 corner;

  private final Vec3 right;
  private final Vec3 down;

  UnderlayLayer(Underlay underlay, SliceLayout layout) {
    image = underlay.image();
    low = (float) underlay.low();
    gain = (float) (255 / (underlay.high() - underlay.low()));
    weight = (int) Math.round(Colours.FULL * underlay.opacity());
    corner = indicesAt(layout, 0.5, 0.5);
    right = indicesAt(layout, 1.5, 0.5).minus(corner);
    down = indicesAt(layout, 0.5, 1.5).minus(corner);
  }

  /** Where the image has no value, the map stays as it is. */
  void paint(Canvas canvas) {
    for (int row = canvas.top; row < canvas.bottom; row++) {
      paintRow(canvas.pixels, row * canvas.width, canvas.width, corner.plus(down.times(row)));
    }
  }

  private void paintRow(int[] pixels, int first, int width, Vec3 start) {
    float x = (float) start.x();
    float y = (float) start.y();
    float z = (float) start.z();
    float dx = (float) right.x();
    float dy = (float) right.y();
    float dz = (float) right.z();
    float steps = 0;
    for (int at = first; at < first + width; at++, steps++) {
      float value = image.linearAtIndices(x + steps * dx, y + steps * dy, z + steps * dz);
      if (!Float.isNaN(value)) {
        int grey = Math.max(0, Math.min(255, (int) (gain * (value - low) + 0.5f)));
        pixels[at] = Colours.mix(pixels[at], Colours.BLACK | 0x010101 * grey, weight);
      }
    }
  }

  private Vec3 indicesAt(SliceLayout layout, double x, double y) {
    return image.space().toVoxel(VoxelSpace.of(layout.grid()).toScanner(layout.toIndices(x, y)));
  }
}
