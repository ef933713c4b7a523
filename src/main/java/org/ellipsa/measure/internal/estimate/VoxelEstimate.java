package org.ellipsa.measure.internal.estimate;

import static org.ellipsa.measure.internal.estimate.EstimationModel.UNKNOWNS;
import static org.ellipsa.measure.internal.estimate.TensorBasis.DEVIATOR;
import static org.ellipsa.measure.internal.estimate.TensorBasis.MEAN;

import java.util.Arrays;
import org.ellipsa.volume.Eigensystem;

/**
 * FA, MD and AD of one voxel, in µm²/ms, less the bias that the fit's covariance predicts. A single
 * value is noisier than the plain fit's and may lie out of range; it is made to be averaged.
 *
 * <p>Noise of σ in each of its five coordinates lengthens the deviator, to r = σρ. The length
 *
 * <pre>σ φ(ρ), φ(ρ) = ρ − 2/√(ρ² + 1) − a exp(−ρ²/b)</pre>
 *
 * has the true one as its mean, to within 0.1 σ from a true length of σ on. The second term is the
 * bias to second order. One instance serves one thread.
 */
public final class VoxelEstimate {
  public static final int FA = 0;
  public static final int MD = 1;
  public static final int AD = 2;
  static final int MEASURES = 3;

  // a and b of φ. A deeper dip leaves less bias near isotropy, and more variance: RegionBiasReport.
  private static final double DIP = 3.2;
  private static final double DIP_WIDTH = 2.25;

  /** The largest eigenvalue of a random deviator of unit length, on average. */
  private static final double MEAN_LARGEST = 0.675;

  /** Keeps 1/(λ₁ − λⱼ) finite where eigenvalues meet; in variances of the noise between them. */
  private static final double GAP_SOFTENING = 0.5;

  /** FA divides by MD, so its expansion fails where MD is under this many standard deviations. */
  private static final double LEAST_MD = 2;

  /**
   * The share of φ′ − 1 that counts for the standard error. With all of it, the error would be a
   * fifth too large near isotropy, since var φ < E φ′² (Poincaré's inequality).
   */
  private static final double STEEPENING = 0.8;

  private static final double ROOT_THREE_HALVES = Math.sqrt(1.5);

  final RicianFit fit;

  /** The derivatives of each value by the fit's unknowns. */
  final double[][] gradients = new double[MEASURES][UNKNOWNS];

  private final EstimationModel model;
  private final double[] values = new double[MEASURES];
  private final Eigensystem tensor = new Eigensystem();
  private final double[] direction = new double[UNKNOWNS];
  private final double[] product = new double[UNKNOWNS];
  private final double[] first = new double[3];
  private final double[] other = new double[3];

  public VoxelEstimate(EstimationModel model) {
    this.model = model;
    fit = new RicianFit(model);
    gradients[MD][MEAN] = 1;
  }

  /** Estimates a voxel of the foreground; false if it keeps the values of its plain fit. */
  public boolean of(int voxel) {
    if (fit.fit(voxel) && fit.solution[MEAN] > LEAST_MD * Math.sqrt(fit.covariance(MEAN, MEAN))) {
      correct();
      if (Double.isFinite(values[FA] + values[AD])) {
        return true;
      }
    }
    tensor.of(model.fit, voxel);
    values[FA] = tensor.fractionalAnisotropy();
    values[MD] = TensorBasis.SCALE * tensor.meanDiffusivity();
    values[AD] = TensorBasis.SCALE * tensor.value(0);
    return false;
  }

  /** {@link #FA}, {@link #MD} or {@link #AD}. */
  public double value(int measure) {
    return values[measure];
  }

  /** RD is linear in the other two. */
  public static double radial(double mean, double axial) {
    return (3 * mean - axial) / 2;
  }

  static double phi(double rho) {
    return rho - 2 / Math.sqrt(rho * rho + 1) - dip(rho);
  }

  private static double dip(double rho) {
    return DIP * Math.exp(-rho * rho / DIP_WIDTH);
  }

  private void correct() {
    Arrays.fill(direction, 0);
    System.arraycopy(fit.solution, 0, direction, 0, DEVIATOR);
    double length = Math.sqrt(RicianFit.dot(direction, direction));
    double total = 0;
    for (int i = 0; i < DEVIATOR; i++) {
      direction[i] /= length;
      total += fit.covariance(i, i);
    }
    fit.times(direction, product);
    double along = RicianFit.dot(direction, product);
    // It is the noise across the deviator that lengthens it.
    double sigma = Math.sqrt((total - along) / (DEVIATOR - 1));
    double rho = length / sigma;
    double dip = dip(rho);
    double softened = rho * rho + 1;
    double slope = 1 + 2 * rho * (1 / (softened * Math.sqrt(softened)) + dip / DIP_WIDTH);
    values[MD] = fit.solution[MEAN];
    anisotropy(length, sigma * phi(rho), slope, along, product[MEAN]);
    axial(sigma * dip, slope);
  }

  /** FA = √(3/2) r/√q with q = r² + 3m², less half its Hessian times the covariance of r and m. */
  private void anisotropy(double r, double unbiased, double slope, double varR, double covRm) {
    double m = values[MD];
    double q = r * r + 3 * m * m;
    double unit = ROOT_THREE_HALVES / (q * Math.sqrt(q));
    double byR = 3 * unit * m * m;
    double byM = -3 * unit * m * r;
    double curvature =
        slope * (-3 * r * byR / q * varR + 2 * unit * m * (6 - 27 * m * m / q) * covRm)
            + unit * unbiased * (27 * m * m / q - 3) * fit.covariance(MEAN, MEAN);
    values[FA] = unit * q * r + byR * (unbiased - r) - curvature / 2;
    for (int i = 0; i < DEVIATOR; i++) {
      gradients[FA][i] = byR * errorSlope(slope) * direction[i];
    }
    gradients[FA][MEAN] = byM;
  }

  /** Noise repels eigenvalues: to second order, λ₁ rises by Σⱼ var(e₁ᵀDeⱼ)/(λ₁ − λⱼ). */
  private void axial(double dip, double slope) {
    TensorBasis.decompose(fit.solution, tensor);
    eigenvector(0, first);
    values[AD] = tensor.value(0) - MEAN_LARGEST * dip;
    for (int rank = 1; rank < 3; rank++) {
      eigenvector(rank, other);
      TensorBasis.derivatives(first, other, direction);
      fit.times(direction, product);
      double variance = RicianFit.dot(direction, product);
      double gap = tensor.value(0) - tensor.value(rank);
      values[AD] -= variance / Math.sqrt(gap * gap + GAP_SOFTENING * variance);
    }
    TensorBasis.derivatives(first, first, gradients[AD]);
    for (int i = 0; i < DEVIATOR; i++) {
      gradients[AD][i] *= errorSlope(slope);
    }
  }

  private static double errorSlope(double slope) {
    return 1 + STEEPENING * (slope - 1);
  }

  private void eigenvector(int rank, double[] into) {
    for (int axis = 0; axis < 3; axis++) {
      into[axis] = tensor.vector(rank, axis);
    }
  }
}
