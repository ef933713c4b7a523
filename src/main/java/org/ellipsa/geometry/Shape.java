package org.ellipsa.geometry;

import static org.ellipsa.geometry.Matrices.outer;
import static org.ellipsa.geometry.Matrices.require;
import static org.ellipsa.geometry.Matrices.scaleColumns;
import static org.ellipsa.geometry.Matrices.times;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * A positive definite matrix FFᵀ, held as a square factor F. The factor's condition number is the
 * root of the matrix's, and rounding can never make the product indefinite.
 */
record Shape(DMatrixRMaj factor) {
  static Shape of(DMatrixRMaj matrix) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(true);
    require(cholesky.decompose(Matrices.symmetric(matrix)), "The matrix is not positive definite.");
    return new Shape(cholesky.getT(null));
  }

  int size() {
    return factor.numRows;
  }

  DMatrixRMaj toMatrix() {
    return outer(factor, factor);
  }

  /** G A Gᵀ. */
  Shape transformed(DMatrixRMaj g) {
    return new Shape(times(g, factor));
  }

  Shape inverse() {
    DMatrixRMaj inverse = Matrices.solve(factor, CommonOps_DDRM.identity(size()));
    return new Shape(CommonOps_DDRM.transpose(inverse, null));
  }

  /** Another shape in the frame where this one is the identity: F⁻¹ B F⁻ᵀ = U Σ² Uᵀ. */
  Svd whiten(Shape other) {
    require(size() == other.size(), "The matrices differ in size.");
    return new Svd(Matrices.solve(factor, other.factor));
  }

  double distance(Shape other) {
    Svd ratios = whiten(other);
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += Math.pow(2 * Math.log(ratios.value(i)), 2);
    }
    return Math.sqrt(sum);
  }

  /** The geodesic F (F⁻¹ B F⁻ᵀ)ᵗ Fᵀ. */
  Shape towards(Shape other, double t) {
    require(Double.isFinite(t), "The place on a geodesic must be finite.");
    Svd ratios = whiten(other);
    return new Shape(times(factor, scaleColumns(ratios.left, i -> Math.pow(ratios.value(i), t))));
  }

  /** The exponential map F exp(V) Fᵀ, for a velocity V in the whitened frame. */
  Shape follow(DMatrixRMaj velocity) {
    return new Shape(times(factor, new SortedEigen(velocity).map(value -> Math.exp(value / 2))));
  }
}
