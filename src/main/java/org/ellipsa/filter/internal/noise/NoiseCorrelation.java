package org.ellipsa.filter.internal.noise;

/**
 * The spatial correlation of the noise, and the patch that suits it. Interpolation, in the scanner
 * or in motion correction, makes neighbours share their noise.
 */
public final class NoiseCorrelation {
  /** Above this, too little noise is left in the second differences to measure. */
  static final double STRONG = 0.5;

  /** Less is ignored: to overrate noise costs more than to underrate it. */
  private static final double SLIGHT = 0.2;

  /** Past the slight correlation, the one used catches up with the one seen at this slope. */
  private static final double RAMP = 2;

  /** About the standard error of a correlation, taken off to err on the low side. */
  private static final double STANDARD_ERROR = 0.03;

  private final PatchShape shape;
  private final double[] correlations = new double[3];
  private final boolean measurable;

  /** Takes the correlation that was seen along each axis. */
  NoiseCorrelation(PatchShape shape, double[] seen, boolean measurable) {
    this.shape = shape;
    this.measurable = measurable;
    for (int axis = 0; axis < 3; axis++) {
      double capped = Math.min(seen[axis], STRONG);
      correlations[axis] = Math.max(0, Math.min(RAMP * (capped - SLIGHT), capped - STANDARD_ERROR));
    }
  }

  public PatchShape shape() {
    return shape;
  }

  /** The noise's correlation between voxels one step of the patch apart, along each axis. */
  public double[] correlations() {
    return correlations.clone();
  }

  /** The effective number of independent samples for each voxel of a region. */
  public double independence() {
    double share = 1.0 / shape.volume();
    for (double correlation : correlations) {
      share /= 1 + 2 * correlation;
    }
    return share;
  }

  /** Whether there are enough patches to learn from. */
  public boolean isMeasurable() {
    return measurable;
  }
}
