package org.ellipsa.correct.internal.signal;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A small least-squares fit that always has an answer, since it prefers small coefficients. */
public final class Ridge {
  private final DMatrixRMaj inverse;
  private final DMatrixRMaj coefficients;
  private final double squares;
  private final double penalty;

  /**
   * Fits one value for each row.
   *
   * @param penalty what a coefficient's square costs, beside the squares of the residuals
   */
  public Ridge(List<double[]> rows, double[] values, double penalty) {
    this.penalty = penalty;
    DMatrixRMaj design = new DMatrixRMaj(rows.toArray(double[][]::new));
    inverse = CommonOps_DDRM.multTransA(design, design, null);
    for (int i = 0; i < design.numCols; i++) {
      inverse.add(i, i, penalty);
    }
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj moments = CommonOps_DDRM.multTransA(design, new DMatrixRMaj(values), null);
    coefficients = CommonOps_DDRM.mult(inverse, moments, null);
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      double residual = values[i] - predict(rows.get(i));
      sum += residual * residual;
    }
    squares = sum;
  }

  public double coefficient(int column) {
    return coefficients.get(column);
  }

  /** A coefficient's variance, if the values have a variance of 1. */
  public double variance(int column) {
    return inverse.get(column, column);
  }

  /** By how much a coefficient grows with the value of one of the rows. */
  public double influence(int column, double[] row) {
    double sum = 0;
    for (int i = 0; i < row.length; i++) {
      sum += inverse.get(column, i) * row[i];
    }
    return sum;
  }

  public double predict(double[] row) {
    double sum = 0;
    for (int i = 0; i < row.length; i++) {
      sum += row[i] * coefficients.get(i);
    }
    return sum;
  }

  /** What the fit made least: the {@link #squares} and the penalty on the coefficients. */
  public double cost() {
    return squares + penalty * CommonOps_DDRM.dot(coefficients, coefficients);
  }

  /** ln det(XᵀX + penalty · I), the price of the model's freedom in its likelihood. */
  public double logDeterminant() {
    return -Math.log(CommonOps_DDRM.det(inverse));
  }

  /** The sum of the squared residuals. */
  public double squares() {
    return squares;
  }
}
