package org.ellipsa.geometry;

import static org.ellipsa.geometry.Matrices.firstColumns;
import static org.ellipsa.geometry.Matrices.inner;
import static org.ellipsa.geometry.Matrices.outer;
import static org.ellipsa.geometry.Matrices.scaleColumns;
import static org.ellipsa.geometry.Matrices.times;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** How a {@link RankPreservingMean} finds the subspace that it lies in. */
public enum SubspaceMean {
  /** {@link Grassmann#karcherMean}: the paper's definition. */
  KARCHER,

  /** {@link Grassmann#chordalMean}: needs no iteration, and agrees for small angles. */
  CHORDAL;

  /** Eigenvalues of the centroid, which lie from 0 to 1, count as equal when this close. */
  private static final double TIE = 1e-10;

  /** The descent ends with a step under this many radians. */
  private static final double SETTLED = 1e-12;

  private static final int MOST_STEPS = 10_000;

  Subspace of(List<Weighted<Subspace>> terms) {
    Subspace chordal = chordal(terms);
    return this == CHORDAL ? chordal : descend(chordal, terms);
  }

  /** The centroid is ZZᵀ for Z = [√w₁U₁ √w₂U₂ …]. ZᵀZ has its spectrum, and may be far smaller. */
  private static Subspace chordal(List<Weighted<Subspace>> terms) {
    Subspace first = terms.get(0).value();
    int p = first.dimension();
    DMatrixRMaj z = new DMatrixRMaj(first.ambientDimension(), p * terms.size());
    for (int i = 0; i < terms.size(); i++) {
      Weighted<Subspace> term = terms.get(i);
      first.requireSameManifold(term.value());
      DMatrixRMaj block = scaleColumns(term.value().basis, column -> Math.sqrt(term.weight()));
      CommonOps_DDRM.insert(block, z, 0, p * i);
    }
    boolean tall = z.numRows > z.numCols;
    SortedEigen centroid = new SortedEigen(tall ? inner(z, z) : outer(z, z));
    if (p < centroid.values.length && centroid.values[p - 1] - centroid.values[p] < TIE) {
      throw new NoUniqueMeanException(
          "The subspaces are spread so evenly that several means are equally near to them.");
    }
    DMatrixRMaj dominant = firstColumns(centroid.vectors, p);
    return Subspace.spannedBy(tall ? times(z, dominant) : dominant);
  }

  /** The curvature is not negative, so a whole step along the mean velocity never overshoots. */
  private static Subspace descend(Subspace start, List<Weighted<Subspace>> terms) {
    Subspace mean = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      DMatrixRMaj velocity = mean.basis.createLike();
      for (Weighted<Subspace> term : terms) {
        DMatrixRMaj towards = new Alignment(mean, term.value()).velocity();
        CommonOps_DDRM.addEquals(velocity, term.weight(), towards);
      }
      if (NormOps_DDRM.normF(velocity) < SETTLED) {
        return mean;
      }
      mean = follow(mean, velocity);
    }
    throw new NoUniqueMeanException(
        "The subspaces are spread too widely for their Karcher mean to settle.");
  }

  /** The exponential map: U V cos Θ + X sin Θ, for a velocity X Θ Vᵀ. */
  private static Subspace follow(Subspace from, DMatrixRMaj velocity) {
    Svd angles = new Svd(velocity);
    DMatrixRMaj end = scaleColumns(times(from.basis, angles.right), i -> Math.cos(angles.value(i)));
    CommonOps_DDRM.addEquals(end, scaleColumns(angles.left, i -> Math.sin(angles.value(i))));
    return Subspace.spannedBy(end);
  }
}
