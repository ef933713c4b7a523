package org.ellipsa.register.internal;

/**
 * The scales at which images are aligned, from fine to coarse. Lengths are shares of the head's
 * radius, some 58 mm for an adult, so that an infant or a mouse is treated alike.
 */
public enum Level {
  FINE(0.027, 0.047, 0.85, 30_000, 8, 0.0003),
  MIDDLE(0.07, 0.08, 0.4, 6_000, 10, 0.002),
  COARSE(0.14, 0.16, 0.4, 1_500, 15, 0.004);

  /** The Gaussian's standard deviation. */
  public final double blur;

  /** Voxels are dropped as long as the rest are no further apart than this. */
  public final double widestSpacing;

  /** A blur that falls partly out of view shifts edges, which matters only on the finest level. */
  public final double leastKnown;

  /** The number of points at which images are compared. */
  public final int probes;

  public final int mostRounds;

  /** The level is done when a round moves the images less than this, as a root mean square. */
  public final double tolerance;

  Level(
      double blur,
      double widestSpacing,
      double leastKnown,
      int probes,
      int mostRounds,
      double tolerance) {
    this.blur = blur;
    this.widestSpacing = widestSpacing;
    this.leastKnown = leastKnown;
    this.probes = probes;
    this.mostRounds = mostRounds;
    this.tolerance = tolerance;
  }
}
