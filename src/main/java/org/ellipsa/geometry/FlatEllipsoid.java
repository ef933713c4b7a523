package org.ellipsa.geometry;

import static org.ellipsa.geometry.Matrices.firstColumns;
import static org.ellipsa.geometry.Matrices.require;
import static org.ellipsa.geometry.Matrices.scaleColumns;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A symmetric positive semi-definite n×n matrix of rank p, a point of S⁺(p,n). It is held as A = U
 * R² Uᵀ (section 4): the {@link #range} that the ellipsoid lies in, and its {@link #shape} there.
 */
public final class FlatEllipsoid {
  private final Subspace range;
  final Shape shape;

  FlatEllipsoid(Subspace range, Shape shape) {
    this.range = range;
    this.shape = shape;
  }

  /** The matrix ZZᵀ, for an n×p factor Z of rank p. */
  public static FlatEllipsoid ofFactor(DMatrixRMaj factor) {
    Svd svd = Subspace.independent(factor);
    DMatrixRMaj radii = scaleColumns(CommonOps_DDRM.identity(svd.size()), svd::value);
    return new FlatEllipsoid(new Subspace(svd.left), new Shape(radii));
  }

  /** The matrix U S Uᵀ, for any n×p basis U and a positive definite p×p shape S. */
  public static FlatEllipsoid of(DMatrixRMaj basis, DMatrixRMaj shape) {
    require(basis.numCols == shape.numRows, "The shape needs one row for each basis vector.");
    return ofFactor(Matrices.times(basis, Shape.of(shape).factor()));
  }

  /**
   * The part of a symmetric n×n matrix that belongs to its {@code rank} largest eigenvalues, which
   * must be positive. For a matrix of that rank, this is all of it. The cost is cubic in n.
   */
  public static FlatEllipsoid ofMatrix(DMatrixRMaj matrix, int rank) {
    int n = matrix.numRows;
    require(rank >= 1 && rank <= n, "The rank must be from 1 to " + n + ".");
    SortedEigen spectrum = new SortedEigen(Matrices.symmetric(matrix));
    double[] values = spectrum.values;
    double rounding = 4 * n * Math.ulp(Math.max(values[0], -values[n - 1]));
    require(
        values[rank - 1] > rounding,
        "The matrix has fewer than " + rank + " positive eigenvalues.");
    return ofFactor(scaleColumns(firstColumns(spectrum.vectors, rank), i -> Math.sqrt(values[i])));
  }

  /** The rank p. */
  public int rank() {
    return range.dimension();
  }

  /** The span of the matrix's columns. */
  public Subspace range() {
    return range;
  }

  /** The positive definite p×p matrix R² = UᵀAU, where U is {@code range().basis()}. */
  public DMatrixRMaj shape() {
    return shape.toMatrix();
  }

  /** An n×p matrix Z with A = ZZᵀ. */
  public DMatrixRMaj factor() {
    return Matrices.times(range.basis, shape.factor());
  }

  /** The matrix itself, which takes n×n numbers. */
  public DMatrixRMaj toMatrix() {
    DMatrixRMaj factor = factor();
    return Matrices.outer(factor, factor);
  }

  /** The pseudo-inverse U R⁻² Uᵀ. */
  public FlatEllipsoid pseudoInverse() {
    return new FlatEllipsoid(range, shape.inverse());
  }

  /**
   * This ellipsoid, turned into another subspace by the smallest rotation. Its {@link #shape} is in
   * that subspace's basis, so ellipsoids carried to one subspace can be compared in the {@link
   * Cone}.
   *
   * @throws NoUniqueMeanException if a principal angle is a right angle
   */
  public FlatEllipsoid carriedInto(Subspace target) {
    return new FlatEllipsoid(target, shape.transformed(new Alignment(range, target).rotation()));
  }

  @Override
  public String toString() {
    return "S+(" + rank() + "," + range.ambientDimension() + ")";
  }
}
