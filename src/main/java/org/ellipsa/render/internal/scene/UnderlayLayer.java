package org.ellipsa.render.internal.scene;

import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Workers;

/** Mixes an underlay's greys into the map of one picture. */
final class UnderlayLayer {
  private final int[] greys;
  private final int weight;

  UnderlayLayer(Underlay underlay, SliceLayout layout, Canvas pane, Workers workers) {
    greys = underlay.slices().greys(layout, pane, underlay.low(), underlay.high(), workers);
    weight = (int) Math.round(Colours.FULL * underlay.opacity());
  }

  /** Where the image has no value, the map stays as it is. */
  void paint(Canvas band) {
    int[] pixels = band.pixels;
    int end = band.bottom * band.width;
    for (int at = band.top * band.width; at < end; at++) {
      // The sign is the top bit of alpha. With no branch, Java compiles this to SIMD.
      pixels[at] = Colours.mix(pixels[at], greys[at], weight & (greys[at] >> 31));
    }
  }
}
