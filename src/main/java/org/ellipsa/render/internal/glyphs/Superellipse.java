package org.ellipsa.render.internal.glyphs;

import java.util.stream.IntStream;

/**
 * The gradient of the norm (|u|ᵖ + |v|ᵖ)^(1/p), tabulated because powers are too slow for every
 * pixel. The norm itself is the gradient's product with (u, v).
 */
final class Superellipse {
  private static final int STEPS = 128;
  private static final int SHAPES = 32;
  private static final int SHARPEST = 4;
  private static final Superellipse[] NORMS = tables(false);
  private static final Superellipse[] DUALS = tables(true);

  private final float[] slopes = new float[STEPS + 2];

  private Superellipse(double p) {
    for (int step = 0; step <= STEPS; step++) {
      double u = (double) step / STEPS;
      double norm = Math.pow(Math.pow(u, p) + Math.pow(1 - u, p), 1 / p);
      slopes[step] = (float) Math.pow(u / norm, p - 1);
    }
  }

  /** The norm with p = 2 / roundness: a circle at 1, and nearly a square towards 0. */
  static Superellipse of(double roundness) {
    return NORMS[shape(roundness)];
  }

  /** The dual norm, whose gradient is the point of the curve that has a given normal. */
  static Superellipse dualOf(double roundness) {
    return DUALS[shape(roundness)];
  }

  /** The derivative along u, where u's share of |u| + |v| is given; that along v by symmetry. */
  float slope(float share) {
    float position = share * STEPS;
    int below = (int) position;
    return slopes[below] + (position - below) * (slopes[below + 1] - slopes[below]);
  }

  private static int shape(double roundness) {
    return Math.max(SHARPEST, (int) (roundness * SHAPES + 0.5)) - SHARPEST;
  }

  private static Superellipse[] tables(boolean dual) {
    return IntStream.rangeClosed(SHARPEST, SHAPES)
        .mapToDouble(shape -> 2.0 * SHAPES / shape)
        .mapToObj(p -> new Superellipse(dual ? p / (p - 1) : p))
        .toArray(Superellipse[]::new);
  }
}
