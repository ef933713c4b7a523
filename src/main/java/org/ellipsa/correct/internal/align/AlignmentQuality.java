package org.ellipsa.correct.internal.align;

/**
 * What the alignment of a group showed. Lengths are root mean squares over the head, in mm.
 *
 * @param uncertainty the standard error of a pose
 * @param spread how far the images lay from their mean
 * @param largest the most for any image
 * @param error the standard error of that
 * @param improvement ln(variance between the images before alignment / variance after)
 * @param tensorRemoved whether {@code largest} counts only what no tensor could mimic
 */
record AlignmentQuality(
    double uncertainty,
    double spread,
    double largest,
    double error,
    double improvement,
    boolean tensorRemoved) {
  /** Of a single image, which is aligned with itself. */
  static final AlignmentQuality NONE = new AlignmentQuality(0, 0, 0, 0, 0, true);

  /** Of images that show no head. */
  static final AlignmentQuality UNKNOWN =
      new AlignmentQuality(Double.POSITIVE_INFINITY, 0, 0, 0, 0, true);

  /**
   * In voxels. Poses that are less sure than this would do more harm than good. Brains come to 0.04
   * at most, and a spinal cord to 0.2.
   */
  private static final double MOST_UNCERTAINTY = 0.12;

  /** In voxels. Less motion than this is not worth an interpolation. */
  private static final double LEAST_MOTION = 0.02;

  /** The same where fibres may have mimicked it. */
  private static final double LEAST_DOUBTFUL_MOTION = 0.25;

  /** In still scans, the largest displacement is under three times its standard error. */
  private static final double STANDARD_ERRORS = 4;

  /**
   * Aligning still images raises their differences by a few per cent; more means it went astray.
   */
  private static final double MOST_GROWTH = 0.15;

  /**
   * Poses can wander far where nothing holds them, as along a cylinder. So a spread s of
   * SMALL_SPREAD voxels or more must have improvement > IMPROVEMENT_PER_SQUARE · min(s,
   * FULL_SPREAD)².
   */
  private static final double SMALL_SPREAD = 0.15;

  private static final double FULL_SPREAD = 0.4;
  private static final double IMPROVEMENT_PER_SQUARE = 1.5;

  /** Still images come to about zero, and the stillest volunteers to 0.02. */
  private static final double LEAST_IMPROVEMENT = 0.005;

  boolean isSound(double voxel) {
    double moved = Math.min(spread / voxel, FULL_SPREAD);
    double least = moved < SMALL_SPREAD ? -MOST_GROWTH : IMPROVEMENT_PER_SQUARE * moved * moved;
    return uncertainty <= MOST_UNCERTAINTY * voxel && improvement > least;
  }

  boolean showsMotion(double voxel) {
    double least = tensorRemoved ? LEAST_MOTION : LEAST_DOUBTFUL_MOTION;
    return largest > Math.max(least * voxel, STANDARD_ERRORS * error)
        && improvement > LEAST_IMPROVEMENT;
  }
}
