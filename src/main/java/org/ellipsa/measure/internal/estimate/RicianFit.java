package org.ellipsa.measure.internal.estimate;

import static org.ellipsa.measure.internal.estimate.EstimationModel.UNKNOWNS;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.ellipsa.volume.TensorField;

/**
 * One voxel's tensor without the Rician floor, and its covariance: a step of Fisher scoring from
 * the plain fit, on ln M with its Rician mean and variance. Above an SNR of 4 that is the weighted
 * least squares fit itself. One instance serves one thread.
 */
final class RicianFit {
  /** Weaker signals get the weight of an SNR of 0.8; their own would let the step run away. */
  private static final double WEAKEST = StrictMath.log(0.8);

  /** A signal that the plain fit puts under this SNR cannot be told from none. */
  private static final double FLOOR = StrictMath.log(1.3);

  /** A magnitude that was rounded to zero counts as this many σ. */
  private static final double LEAST_MAGNITUDE = 0.1;

  /** In {@link TensorBasis}, then ln(S₀/σ). */
  final double[] solution = new double[UNKNOWNS];

  /** For each image, what is left of its signal, in standard deviations; 0 if it is missing. */
  final double[] residuals;

  /** For each image, how many of those deviations a unit of ln S is; 0 if it is missing. */
  final double[] sensitivities;

  /** The number of weighted signals that were measured. */
  int present;

  /** The share of them at the noise floor. */
  double floorShare;

  /** Of their logarithms: the mean of one over the variance. */
  private double meanPrecision;

  private final EstimationModel model;
  private final double[] magnitudes;
  private final double[] exponents;
  private final double[] gradient = new double[UNKNOWNS];
  private final double[] step = new double[UNKNOWNS];
  private final DMatrixRMaj information = new DMatrixRMaj(UNKNOWNS, UNKNOWNS);
  private final DMatrixRMaj covariance = new DMatrixRMaj(UNKNOWNS, UNKNOWNS);
  private final LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(UNKNOWNS);

  RicianFit(EstimationModel model) {
    this.model = model;
    residuals = new double[model.signals.length];
    sensitivities = new double[residuals.length];
    magnitudes = new double[residuals.length];
    exponents = new double[residuals.length];
  }

  /** Fits a voxel of the foreground; false if it has too few signals, or no noise. */
  boolean fit(int voxel) {
    TensorBasis.coordinates(model.fit, voxel, solution);
    solution[UNKNOWNS - 1] = 0;
    double logSnr = Math.log(load(voxel) / model.scatter[voxel]);
    if (!Double.isFinite(logSnr) || present <= TensorField.COMPONENTS) {
      return false;
    }
    // Near the floor, magnitudes scatter less than σ.
    double shrinkage = meanVariance(logSnr);
    shrinkage = meanVariance(logSnr + Math.log(shrinkage) / 2);
    solution[UNKNOWNS - 1] = logSnr + Math.log(shrinkage) / 2;
    accumulate(Math.sqrt(shrinkage) / model.scatter[voxel]);
    if (!solver.setA(information)) {
      return false;
    }
    solver.invert(covariance);
    times(gradient, step);
    double inflation = inflation();
    CommonOps_DDRM.scale(inflation, covariance);
    double deflation = 1 / Math.sqrt(inflation);
    for (int image = 0; image < residuals.length; image++) {
      residuals[image] -= sensitivities[image] * dot(model.design[image], step);
      sensitivities[image] *= deflation;
    }
    for (int i = 0; i < UNKNOWNS; i++) {
      solution[i] += step[i];
    }
    return Double.isFinite(dot(solution, solution));
  }

  double covariance(int row, int column) {
    return covariance.data[row * UNKNOWNS + column];
  }

  /** The covariance times a vector. */
  void times(double[] vector, double[] into) {
    for (int row = 0; row < UNKNOWNS; row++) {
      double sum = 0;
      for (int column = 0; column < UNKNOWNS; column++) {
        sum += covariance(row, column) * vector[column];
      }
      into[row] = sum;
    }
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0]
        + a[1] * b[1]
        + a[2] * b[2]
        + a[3] * b[3]
        + a[4] * b[4]
        + a[5] * b[5]
        + a[6] * b[6];
  }

  /** Reads the magnitudes, and returns the S₀ with which the plain tensor fits them best. */
  private double load(int voxel) {
    double product = 0;
    double square = 0;
    present = 0;
    for (int image = 0; image < magnitudes.length; image++) {
      magnitudes[image] = model.signals[image][voxel];
      exponents[image] = dot(model.design[image], solution);
      if (Double.isFinite(magnitudes[image])) {
        double attenuation = Math.exp(exponents[image]);
        product += attenuation * magnitudes[image];
        square += attenuation * attenuation;
        present += image < model.weighted ? 1 : 0;
      }
    }
    return product / square;
  }

  /**
   * The weights come from a fit, whose noise adds to the covariance: by a factor of about 1 + 4h(1
   * − h) var(ln M), where h is an image's leverage. That is 4 % for twelve directions at an SNR of
   * 5.
   */
  private double inflation() {
    double leverage = (double) TensorField.COMPONENTS / present;
    return 1 + 4 * leverage * (1 - leverage) / meanPrecision;
  }

  private double meanVariance(double logSnr) {
    double sum = 0;
    for (int image = 0; image < model.weighted; image++) {
      sum += RicianMoments.variance(logSnr + exponents[image]);
    }
    return sum / model.weighted;
  }

  private void accumulate(double inverseNoise) {
    information.zero();
    Arrays.fill(gradient, 0);
    Arrays.fill(residuals, 0);
    Arrays.fill(sensitivities, 0);
    int atFloor = 0;
    meanPrecision = 0;
    for (int image = 0; image < magnitudes.length; image++) {
      if (Double.isFinite(magnitudes[image])) {
        double x = exponents[image] + solution[UNKNOWNS - 1];
        double held = x > WEAKEST ? x : WEAKEST;
        double precision = RicianMoments.logPrecision(held);
        double measured = Math.log(Math.max(LEAST_MAGNITUDE, magnitudes[image] * inverseNoise));
        residuals[image] = precision * (measured - RicianMoments.logMean(x));
        sensitivities[image] = precision * RicianMoments.logSlope(held);
        meanPrecision += image < model.weighted ? precision * precision / present : 0;
        atFloor += x < FLOOR ? 1 : 0;
        add(model.design[image], sensitivities[image], residuals[image]);
      }
    }
    floorShare = (double) atFloor / present;
  }

  /** The solver reads the upper triangle alone. */
  private void add(double[] row, double sensitivity, double residual) {
    double[] cells = information.data;
    for (int i = 0; i < UNKNOWNS; i++) {
      double scaled = sensitivity * row[i];
      gradient[i] += scaled * residual;
      scaled *= sensitivity;
      for (int j = i; j < UNKNOWNS; j++) {
        cells[i * UNKNOWNS + j] += scaled * row[j];
      }
    }
  }
}
