package org.ellipsa.render.internal.glyphs;

/**
 * A convex polygon that is symmetric about its centre, scanned row by row from the top. A pixel's
 * cover is exact across, and sampled on several lines down.
 */
final class Silhouette {
  private static final int LINES = 4;

  /** The right side from top to bottom; the left side is its reflection through the centre. */
  private final float[] xs;

  private final float[] ys;
  private final float[] lefts = new float[LINES];
  private final float[] rights = new float[LINES];
  private int rightEdge;
  private int leftEdge;

  /** The row touches the polygon between these positions. */
  float from;

  float to;

  private float solidFrom;
  private float solidTo;

  Silhouette(float[] xs, float[] ys) {
    this.xs = xs;
    this.ys = ys;
    leftEdge = xs.length - 2;
  }

  float halfHeight() {
    return -ys[0];
  }

  /** Moves down to the row of pixels whose centres are at this height. */
  void moveTo(float y) {
    from = Short.MAX_VALUE;
    to = Short.MIN_VALUE;
    solidFrom = Short.MIN_VALUE;
    solidTo = Short.MAX_VALUE;
    for (int line = 0; line < LINES; line++) {
      float at = y + (line + 0.5f) / LINES - 0.5f;
      float left = Short.MAX_VALUE;
      float right = Short.MIN_VALUE;
      if (Math.abs(at) < halfHeight()) {
        while (ys[rightEdge + 1] < at) {
          rightEdge++;
        }
        while (ys[leftEdge] > -at) {
          leftEdge--;
        }
        left = -crossing(leftEdge, -at);
        right = crossing(rightEdge, at);
      }
      lefts[line] = left;
      rights[line] = right;
      from = Math.min(from, left);
      to = Math.max(to, right);
      solidFrom = Math.max(solidFrom, left + 0.5f);
      solidTo = Math.min(solidTo, right - 0.5f);
    }
  }

  /** The share that is inside, of the row's pixel whose centre is at this position. */
  float cover(float x) {
    if (x >= solidFrom && x <= solidTo) {
      return 1;
    }
    float twice = 0;
    for (int line = 0; line < LINES; line++) {
      // The overlap of two intervals, without a branch; an empty line gives −2.
      float left = lefts[line] - x;
      float right = rights[line] - x;
      float overlap =
          Math.abs(right + 0.5f)
              - Math.abs(right - 0.5f)
              - Math.abs(left + 0.5f)
              + Math.abs(left - 0.5f);
      twice += overlap + Math.abs(overlap);
    }
    return twice / (4 * LINES);
  }

  private float crossing(int edge, float y) {
    float share = (y - ys[edge]) / (ys[edge + 1] - ys[edge] + 1e-9f);
    return xs[edge] + share * (xs[edge + 1] - xs[edge]);
  }
}
