package org.ellipsa.measure.internal.estimate;

import static org.ellipsa.measure.internal.estimate.VoxelEstimate.AD;
import static org.ellipsa.measure.internal.estimate.VoxelEstimate.MD;
import static org.ellipsa.measure.internal.estimate.VoxelEstimate.MEASURES;

import org.ellipsa.volume.TensorField;

/**
 * The weighted sums over a region that give its means and their standard errors.
 *
 * <p>A mean's error is Σᵢ Σᵥ uᵥᵢ nᵥᵢ, where n is the noise of image i in voxel v and u its
 * influence. The residuals z of every image j are a sample of that noise, with its spatial
 * correlation. So the variance is Σᵢ meanⱼ (Σᵥ uᵥᵢ zᵥⱼ)².
 */
public final class EstimateSums {
  /** RD follows the three that each voxel has. */
  public static final int RD = MEASURES;

  private final EstimationModel model;
  private final double[] sums = new double[MEASURES];

  /** For each measure and sample j, Σᵥ uᵥᵢ zᵥⱼ by image i. */
  private final double[][][] errors;

  private final double[] influence;
  private final double[] response = new double[EstimationModel.UNKNOWNS];
  private double total;
  private double atFloor;

  public EstimateSums(EstimationModel model) {
    this.model = model;
    influence = new double[model.signals.length];
    errors = new double[MEASURES][model.samples.length][influence.length];
  }

  /** Adds a voxel of the foreground, which the scratch space estimates. */
  public void add(int voxel, double weight, VoxelEstimate scratch) {
    boolean corrected = scratch.of(voxel);
    total += weight;
    for (int measure = 0; measure < MEASURES; measure++) {
      sums[measure] += weight * scratch.value(measure);
    }
    if (corrected) {
      RicianFit fit = scratch.fit;
      atFloor += weight * fit.floorShare;
      // The fit has absorbed six of the residuals, and missing signals have none.
      double spare = fit.present - TensorField.COMPONENTS;
      for (int measure = 0; measure < MEASURES; measure++) {
        fit.times(scratch.gradients[measure], response);
        addErrors(fit, weight * Math.sqrt(model.weighted / spare), errors[measure]);
      }
    }
  }

  /** Adds the voxels of another part of the region. */
  public void add(EstimateSums part) {
    total += part.total;
    atFloor += part.atFloor;
    for (int measure = 0; measure < MEASURES; measure++) {
      sums[measure] += part.sums[measure];
      for (int sample = 0; sample < model.samples.length; sample++) {
        addScaled(1, part.errors[measure][sample], errors[measure][sample]);
      }
    }
  }

  /** Of FA, MD, AD or RD, counted from 0. */
  public double mean(int measure) {
    return (measure == RD ? VoxelEstimate.radial(sums[MD], sums[AD]) : sums[measure]) / total;
  }

  /**
   * The same mean's standard error. The variance is itself estimated, with ν degrees of freedom by
   * Satterthwaite's rule, so this is the standard deviation of Student's t: √(ν/(ν − 2)) times
   * more.
   */
  public double standardError(int measure) {
    double[][] samples = measure == RD ? radialErrors() : errors[measure];
    double trace = 0;
    double squares = 0;
    for (int j = 0; j < samples.length; j++) {
      for (int k = 0; k <= j; k++) {
        double product = 0;
        for (int image = 0; image < influence.length; image++) {
          product += samples[j][image] * samples[k][image];
        }
        trace += j == k ? product : 0;
        squares += (j == k ? 1 : 2) * product * product;
      }
    }
    double freedom = model.freedom() * trace * trace / squares;
    return Math.sqrt(trace / samples.length * freedom / (freedom - 2)) / total;
  }

  /** The share of the weighted signals that are lost in the noise. */
  public double floorShare() {
    return atFloor / total;
  }

  private void addErrors(RicianFit fit, double factor, double[][] into) {
    for (int image = 0; image < influence.length; image++) {
      influence[image] = fit.sensitivities[image] * RicianFit.dot(model.design[image], response);
    }
    for (int sample = 0; sample < into.length; sample++) {
      addScaled(factor * fit.residuals[model.samples[sample]], influence, into[sample]);
    }
  }

  private double[][] radialErrors() {
    double[][] radial = new double[model.samples.length][influence.length];
    for (int j = 0; j < radial.length; j++) {
      for (int i = 0; i < influence.length; i++) {
        radial[j][i] = VoxelEstimate.radial(errors[MD][j][i], errors[AD][j][i]);
      }
    }
    return radial;
  }

  private static void addScaled(double factor, double[] values, double[] into) {
    for (int i = 0; i < values.length; i++) {
      into[i] += factor * values[i];
    }
  }
}
