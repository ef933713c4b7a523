package org.ellipsa.scan.internal.brain;

import org.ellipsa.volume.internal.OrderStatistics;
import org.ellipsa.volume.internal.RidlerCalvard;

/**
 * The steps from voxels that look like brain to one solid brain. Radii are shares of the brain's
 * {@linkplain BinaryImage#radius radius}, which is about 75 mm in an adult.
 */
final class Outline {
  /** Cuts the optic nerves and the bridges to the scalp, and spares the brain stem. */
  private static final double OPENING = 0.08;

  /** Holes up to this size are noise. A larger one may be the skull inside a bright scalp. */
  private static final double SPECK = 0.2;

  /** Gives back the gyri and poles that the opening rounded off. */
  private static final double REGROWTH = 0.05;

  /** Takes in sulci, cisterns and dark lesions at the surface. */
  private static final double CLOSING = 0.12;

  /** In a slab, the cerebellum and each temporal lobe may be a part by itself. */
  private static final double SMALLEST_PART = 0.1;

  /** The depth of the layer of partial volume around a brain, which published masks keep. */
  static final double RIM = 0.045;

  /**
   * A lump of tissue this thick, in a hollow of the brain, is a lesion that reaches the surface.
   */
  private static final double LESION = 0.1;

  /** How far such a lesion may bulge out of the hollow. */
  private static final double LESION_REACH = 0.25;

  private static final int THRESHOLD_ROUNDS = 6;

  private Outline() {}

  /** What is left of the candidates when all that is thin has been eroded. */
  static BinaryImage core(BinaryImage candidates, double radius) {
    return candidates.despeckled(SPECK * radius).eroded(OPENING * radius).largest(SMALLEST_PART);
  }

  /** The candidates that are near their {@link #core}. */
  static BinaryImage opened(BinaryImage candidates, double radius) {
    BinaryImage near = core(candidates, radius).dilated((OPENING + REGROWTH) * radius);
    return candidates.and(near).largest(SMALLEST_PART).filled();
  }

  /**
   * The brain with its rim, its lesions and all that it encloses.
   *
   * @param rim the voxels that may hold some brain, if they lie beside it
   * @param tissue those that may belong to a lesion
   */
  static BinaryImage completed(
      BinaryImage brain, BinaryImage rim, BinaryImage tissue, double radius) {
    BinaryImage found = brain.or(brain.dilated(RIM * radius).and(rim));
    BinaryImage thick = tissue.and(found.not()).eroded(LESION * radius);
    BinaryImage lesions = thick.and(brain.embraced());
    if (lesions.count() > 0) {
      BinaryImage near = lesions.dilated(LESION_REACH * radius).and(thick);
      found = found.or(near.dilated((LESION + REGROWTH) * radius).and(tissue));
    }
    return found.closed(CLOSING * radius).filled();
  }

  /** A first threshold between an image's low and high values. */
  static double threshold(float[] values) {
    float[] copy = values.clone();
    double guess = (OrderStatistics.of(copy, 0.02) + OrderStatistics.of(copy, 0.98)) / 2;
    return RidlerCalvard.threshold(values, guess, THRESHOLD_ROUNDS);
  }
}
