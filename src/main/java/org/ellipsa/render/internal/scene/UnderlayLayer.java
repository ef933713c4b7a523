package org.ellipsa.render.internal.scene;

import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Workers;

/** Mixes an underlay's greys into the map of one picture. */
final class UnderlayLayer {
  private final float[] values;
  private final float low;
  private final float gain;
  private final int weight;

  UnderlayLayer(Underlay underlay, SliceLayout layout, Canvas pane, Workers workers) {
    values = underlay.slices().values(layout, pane.width, pane.bottom, workers);
    low = (float) underlay.low();
    gain = (float) (255 / underlay.width());
    weight = (int) Math.round(Colours.FULL * underlay.opacity());
  }

  /** Where the image has no value, the map stays as it is. */
  void paint(Canvas band) {
    int[] pixels = band.pixels;
    for (int at = band.top * band.width; at < band.bottom * band.width; at++) {
      if (!Float.isNaN(values[at])) {
        int grey = Math.max(0, Math.min(255, (int) (gain * (values[at] - low) + 0.5f)));
        pixels[at] = Colours.mix(pixels[at], Colours.BLACK | 0x010101 * grey, weight);
      }
    }
  }
}
