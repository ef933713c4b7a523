package org.ellipsa.filter.internal.tissue;

/**
 * The numbers of the guided filter that no equation gives. Where there are two values, the first is
 * for noise measured in the images, and the second for noise estimated from tensors. Each was
 * chosen by measurement: {@code src/benchmark/run filter.SensitivityReport} moves them in turn and
 * prints what that does to the held-out gain. Variances are in units of the squared median
 * diffusivity.
 */
public enum Tuned {
  /** Anatomy's variance in a mixed difference over that in the gradient, per mm² of the step. */
  MIXED_ANATOMY(8e-4),

  /**
   * The share of patches, the least anisotropic, whose differences show the noise's correlation.
   */
  PLAIN_SHARE(0.4),

  /** The a of {@code FiniteDifferences}: the most of that in the second difference. */
  SECOND_ANATOMY(1.6e-3),

  /** Its c: the deviator's share of the variance that partial volume gives the trace. */
  PARTIAL_VOLUME(0.13),

  /** Its b: what tracts add to that. */
  TRACT_ANATOMY(5e-4),

  /** The share of the estimate that counts as noise where all of it could be anatomy. */
  LEAST_NOISE_SHARE(0.35),

  /** The trace's variance is times (second differences' energy / mixed differences') to this. */
  TRACE_EXPONENT(1.5),

  /** Multiplies the variance that the residuals show, which is a little low in weak signals. */
  NOISE_FACTOR(1.1),

  /** The share of what a whole patch's residuals have in common that is not noise. */
  MODEL_ERROR(0.8),

  /**
   * The share of a mode's expected variance that follows the power of the patch in hand. It gains
   * nothing where the noise is only estimated.
   */
  PATCH_SHARE(1, 0),

  /**
   * How far over the Marchenko-Pastur edge a mode must be. A measured covariance has errors of its
   * own, which would let modes of pure noise through.
   */
  EDGE_MARGIN(1.2, 1.001),

  /** Patches that a class needs, on average, to learn its covariance well. */
  CLASS_SIZE(900, 1300),

  /** Overlapping patches are averaged, which removes more noise, so each may keep more signal. */
  SIGNAL_FACTOR(1.25, 1.2),

  /** A coefficient's own share in the variance expected of it, which spares rare structure. */
  OWN_SHARE(0.2, 0.33),

  /** A patch that reaches off the tissue repeats its centre, and so keeps more of its noise. */
  RIM_WEIGHT(0.2),

  /** κ for diffusing what the pilot removed, in standard deviations of the noise. */
  RESIDUAL_KAPPA(2.2),

  /** Steps of that diffusion, after which mostly structure is left and little noise. */
  RESIDUAL_STEPS(4, 6),

  /** The share of the diffused residual that goes back into the shape, to sharpen its edges. */
  SHARED_RESIDUAL(0.5, 0.7),

  /**
   * The share of a voxel's own residual that goes back. Estimated noise holds some anatomy, which
   * this returns; measured noise does not.
   */
  OWN_RESIDUAL(0, 0.16),

  /** Under this variance of noise the pilot blurs little, and little is given back. */
  LOW_NOISE(0.01),

  /**
   * Where the pilot's variance is under this share of the noise, it found no anatomy to sharpen.
   */
  LOW_POSTERIOR(0.2),

  /** κ of the shape step, in standard deviations of the noise. */
  SHAPE_KAPPA(1.2),

  /** The k of the correction of FA bias in {@code Refinement}. */
  FA_CORRECTION(100),

  /**
   * The most that it adds, as a share of the deviator. Residuals are largest where the head moved,
   * and there more would raise false anisotropy.
   */
  MOST_FA_CORRECTION(0.02, 0.5);

  private final double fromImages;
  private final double fromTensors;

  Tuned(double value) {
    this(value, value);
  }

  Tuned(double fromImages, double fromTensors) {
    this.fromImages = fromImages;
    this.fromTensors = fromTensors;
  }

  /** The value where the noise is measured in the images. */
  public double fromImages() {
    return fromImages;
  }

  /** The value where the noise is estimated from the tensors. */
  public double fromTensors() {
    return fromTensors;
  }
}
