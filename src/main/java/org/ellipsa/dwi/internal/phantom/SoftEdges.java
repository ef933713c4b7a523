package org.ellipsa.dwi.internal.phantom;

/** Rounded edges for shapes given by their depth: mm inside the surface, negative outside. */
final class SoftEdges {
  private SoftEdges() {}

  /** The depth in either shape, with the crease between them filled over a width. */
  static double union(double a, double b, double width) {
    double overlap = Math.max(0, width - Math.abs(a - b));
    return Math.max(a, b) + overlap * overlap / (4 * width);
  }

  /** The depth in both shapes, with the corner between them rounded over a width. */
  static double intersection(double a, double b, double width) {
    return -union(-a, -b, width);
  }

  /** The share of a sample of some width that lies inside, from 0 to 1. */
  static double inside(double depth, double width) {
    double share = 0.5 + depth / width;
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }
}
