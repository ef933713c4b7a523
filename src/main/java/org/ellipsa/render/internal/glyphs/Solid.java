package org.ellipsa.render.internal.glyphs;

import org.ellipsa.render.internal.pixels.Canvas;

/** A lit shape, seen along the screen's z axis. Lengths are in pixels. */
public interface Solid {
  /** Paints the shape with its centre at a point, as opaque as asked, from 0 to 1. */
  void paint(Canvas canvas, double centreX, double centreY, float opacity);

  /** This shape with another in front of it. */
  default Solid under(Solid front) {
    return (canvas, centreX, centreY, opacity) -> {
      paint(canvas, centreX, centreY, opacity);
      front.paint(canvas, centreX, centreY, opacity);
    };
  }
}
