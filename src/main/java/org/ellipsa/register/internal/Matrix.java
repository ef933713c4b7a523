package org.ellipsa.register.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** EJML's small dense matrices, in a form that lets an equation be read as one. Immutable. */
public final class Matrix {
  private final DMatrixRMaj entries;

  /** Gives each entry of a new matrix. */
  @FunctionalInterface
  public interface Entries {
    double at(int row, int column);
  }

  public Matrix(DMatrixRMaj entries) {
    this.entries = entries;
  }

  public static Matrix of(int rows, int columns, Entries source) {
    DMatrixRMaj entries = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      entries.data[i] = source.at(i / columns, i % columns);
    }
    return new Matrix(entries);
  }

  /** A row of zeros stands in for no rows at all. */
  public static Matrix ofRows(float[][] rows, int columns) {
    return of(Math.max(1, rows.length), columns, (i, j) -> i < rows.length ? rows[i][j] : 0);
  }

  public int rows() {
    return entries.numRows;
  }

  public int columns() {
    return entries.numCols;
  }

  public double get(int row, int column) {
    return entries.get(row, column);
  }

  /** Three entries of a column, from a row downwards. */
  public double[] triple(int row, int column) {
    return new double[] {get(row, column), get(row + 1, column), get(row + 2, column)};
  }

  public Matrix plus(Matrix other) {
    return new Matrix(CommonOps_DDRM.add(entries, other.entries, null));
  }

  public Matrix minus(Matrix other) {
    return new Matrix(CommonOps_DDRM.subtract(entries, other.entries, null));
  }

  public Matrix times(Matrix other) {
    return new Matrix(CommonOps_DDRM.mult(entries, other.entries, null));
  }

  public Matrix times(double factor) {
    DMatrixRMaj result = entries.copy();
    CommonOps_DDRM.scale(factor, result);
    return new Matrix(result);
  }

  public Matrix transposed() {
    return new Matrix(CommonOps_DDRM.transpose(entries, null));
  }

  /** The sum of the products of matching entries. */
  public double dot(Matrix other) {
    return CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(entries, other.entries, null));
  }

  /** The inverse, after each diagonal entry has grown by a share, and by a trifle if it is zero. */
  public Matrix dampedInverse(double share) {
    DMatrixRMaj result = entries.copy();
    for (int i = 0; i < rows(); i++) {
      result.add(i, i, share * get(i, i) + 1e-20);
    }
    CommonOps_DDRM.invert(result);
    return new Matrix(result);
  }
}
