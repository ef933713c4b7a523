package org.ellipsa.render.internal.tracts;

import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Vec3;

/**
 * Light on thin fibres, from the upper left of the viewer as on the glyphs. A line has no one
 * normal, so it is lit as the brightest side of a thin cylinder (Zöckler et al. 1996). What is far
 * away is dimmer.
 */
final class LineLighting implements Pen.Ink {
  private static final double AMBIENT = 0.5;

  // The white in every line, which keeps blue legible, and in a highlight; out of 256.
  private static final double PALENESS = 20;
  private static final double HIGHLIGHT = 60;

  /** The share of its brightness that a line loses from the front of the head to its back. */
  private static final double FADING = 0.55;

  private final Vec3 lamp;
  private final Vec3 halfway;
  private final double exposure;

  /** {@code exposure} scales all brightness, and is at most 1. */
  LineLighting(Orbit orbit, double exposure) {
    this.exposure = exposure;
    lamp = orbit.towards().times(2).minus(orbit.right()).minus(orbit.down().times(1.4)).unit();
    halfway = lamp.plus(orbit.towards()).unit();
  }

  @Override
  public int colour(int hue, Vec3 direction, double nearness) {
    double toLamp = direction.dot(lamp);
    double toHalfway = direction.dot(halfway);
    double diffuse = AMBIENT + (1 - AMBIENT) * (1 - toLamp * toLamp);
    double sheen = Math.max(0, 1 - 6 * toHalfway * toHalfway);
    double distance = Colours.clamp(0.3 - Orbit.DEPTH * (nearness - 0.5));
    int lit = Colours.mix(hue, 0xFFFFFFFF, (int) (PALENESS + HIGHLIGHT * sheen * sheen));
    return Colours.mix(
        Colours.BLACK, lit, (int) (Colours.FULL * exposure * diffuse * (1 - FADING * distance)));
  }
}
