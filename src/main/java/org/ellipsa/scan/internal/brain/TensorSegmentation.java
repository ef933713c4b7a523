package org.ellipsa.scan.internal.brain;

import org.ellipsa.volume.Grid;

/**
 * Finds the brain without its signal. Tensors in air and bone are noise, each unlike its
 * neighbours. Those of the scalp may be smooth, but diffuse faster than parenchyma and lie in a
 * thin layer. Each voxel gets a score by both signs, and the brain is where the blurred score is
 * high.
 */
final class TensorSegmentation {
  /** The brain's typical roughness and diffusivity are read this deep, as a share of its radius. */
  private static final double DEEP = 0.15;

  /** Smooth is up to the median plus so many times the step from it to the 90th percentile. */
  private static final double ROUGHNESS_SPREADS = 1.3;

  /**
   * The score of a voxel that is only smooth; one that only diffuses like parenchyma gets the rest.
   */
  private static final float SMOOTH_SCORE = 0.5f;

  /** Under this share of parenchyma's diffusivity lie fat and air, but not an acute stroke. */
  private static final double SLOWEST = 0.3;

  /** Over this many times parenchyma's diffusivity lies fluid, but not the scalp. */
  private static final double FLUID = 2.2;

  /** The standard deviation of the score's blur, as a share of the brain's radius. */
  private static final double BLUR = 0.045;

  /** Surely brain, whatever the scalp's score. */
  private static final double CERTAIN = 0.75;

  /** The scalp lies between these distances from what is surely brain, as shares of the radius. */
  private static final double SCALP_FROM = 0.08;

  private static final double SCALP_TO = 0.2;

  /** The threshold's place on the way from the scalp's upper quartile to the brain's median. */
  private static final double THRESHOLD = 0.4;

  private final CoarseTensors tensors;
  private final Grid grid;
  private final float[] roughness;

  TensorSegmentation(CoarseTensors tensors) {
    this.tensors = tensors;
    grid = tensors.grid();
    roughness = tensors.logRoughness();
  }

  BinaryImage brain() {
    float[] local = RecursiveBlur.apply(grid, roughness.clone(), tensors.side());
    double first = Outline.threshold(local);
    BinaryImage head = BinaryImage.above(grid, local, first).not().largest(1);
    double radius = head.radius();
    BinaryImage deep = head.filled().eroded(DEEP * radius).and(tensors.measured());
    if (deep.count() == 0) {
      return deep;
    }
    double typical = tensors.parenchymaDiffusivity(deep);
    double median = deep.quantile(roughness, 0.5);
    double limit = median + ROUGHNESS_SPREADS * (deep.quantile(roughness, 0.9) - median);
    BinaryImage smooth =
        BinaryImage.above(grid, roughness, limit).not().and(tensors.faster(SLOWEST * typical));
    BinaryImage fluid =
        BinaryImage.above(grid, roughness, median).not().and(tensors.faster(FLUID * typical));
    BinaryImage parenchyma = tensors.parenchyma(typical);
    float[] score = new float[roughness.length];
    for (int voxel = 0; voxel < score.length; voxel++) {
      score[voxel] =
          (smooth.contains(voxel) ? SMOOTH_SCORE : 0)
              + (parenchyma.contains(voxel) || fluid.contains(voxel) ? 1 - SMOOTH_SCORE : 0);
    }
    RecursiveBlur.apply(grid, score, BLUR * radius);
    BinaryImage brain =
        Outline.opened(BinaryImage.above(grid, score, threshold(score, radius)), radius);
    // Fluid keeps little signal, so that a cavity may be rough.
    return Outline.completed(brain, smooth, smooth.or(tensors.faster(FLUID * typical)), radius);
  }

  /** Between the scores of the brain and of the scalp, which is higher where noise is low. */
  private double threshold(float[] score, double radius) {
    BinaryImage certain = BinaryImage.above(grid, score, CERTAIN).largest(1).filled();
    BinaryImage scalp =
        certain.dilated(SCALP_TO * radius).and(certain.dilated(SCALP_FROM * radius).not());
    double outer = scalp.count() == 0 ? 0 : scalp.quantile(score, 0.75);
    return outer + THRESHOLD * (certain.quantile(score, 0.5) - outer);
  }
}
