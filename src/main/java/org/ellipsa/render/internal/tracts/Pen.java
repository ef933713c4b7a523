package org.ellipsa.render.internal.tracts;

import org.ellipsa.space.Vec3;

/**
 * How streamlines are drawn. Each has a dark rim that lies a little behind it, so that it stands
 * out from what is far behind, while neighbours in a bundle merge (Everts et al. 2009).
 *
 * @param width of the line without its rims, in pixels
 * @param rimSetBack how far behind the line its rims lie, as nearness; 0 for no rims
 */
record Pen(double width, double rimSetBack, Ink ink) {
  /** Gives a segment its colour in the picture. */
  @FunctionalInterface
  interface Ink {
    /**
     * Works on the colour of a direction.
     *
     * @param direction of unit length, in scanner axes
     */
    int colour(int hue, Vec3 direction, double nearness);
  }
}
