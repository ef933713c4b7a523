package org.ellipsa.filter;

/**
 * What a scan's own images say of the noise in its tensors. {@code dwi.ResidualNoise} provides it.
 */
public interface MeasuredNoise {
  /** How many more measurements each voxel has than its fit has unknowns. */
  int degreesOfFreedom();
}
