package org.ellipsa.filter;

import org.ellipsa.volume.Workers;

/**
 * What a scan's own images say of the noise in its tensors. {@code dwi.ResidualNoise} provides it.
 * Noise is given relative to a voxel's weighted signals, by their root mean square.
 */
public interface MeasuredNoise {
  /**
   * The noise of some voxels. Every array has one value for each of them.
   *
   * @param deviations the relative standard deviation of a signal, or 0 where it is not known
   * @param samples the relative residuals of one or more images, which show how far neighbours
   *     share their noise
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Residuals(float[] deviations, float[][] samples) {}

  /** Whether the scan has enough directions to show its noise. If not, ask for nothing else. */
  boolean isMeasurable();

  /**
   * Measures the noise.
   *
   * @param voxels ascending indices in the grid
   */
  Residuals residuals(int[] voxels, Workers workers);

  /**
   * The 6×6 covariance of the fit of a tensor, in (mm²/s)², if the relative deviation is 1.
   *
   * @param tensor the six components in mm²/s, in the order of a tensor field
   */
  double[][] covariance(double[] tensor);
}
