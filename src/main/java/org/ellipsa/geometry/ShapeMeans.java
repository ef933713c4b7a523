package org.ellipsa.geometry;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** The two iterative means of the {@link Cone}. */
final class ShapeMeans {
  /** The Karcher mean is no farther away than the norm of the gradient. */
  private static final double SETTLED = 1e-13;

  /** Ill-conditioned matrices leave a gradient of rounding errors, which may be this large. */
  private static final double ROUNDING = 1e-6;

  private static final int MOST_STEPS = 10_000;

  /** Both means differ by the cube of the matrices' spread, so under this they are one. */
  private static final double CLUSTERED = 1e-4;

  private ShapeMeans() {}

  /** Gradient descent, with the step length of Bini and Iannazzo (2013). */
  static Shape karcher(List<Weighted<Shape>> terms) {
    Shape mean = terms.get(0).value();
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      DMatrixRMaj velocity = mean.factor().createLike();
      double hessianBound = 0;
      for (Weighted<Shape> term : terms) {
        Svd ratios = mean.whiten(term.value());
        DMatrixRMaj log = Matrices.withEigenvalues(ratios.left, i -> 2 * Math.log(ratios.value(i)));
        CommonOps_DDRM.addEquals(velocity, term.weight(), log);
        // The Hessian of half a squared distance is at most x coth x.
        double x = Math.log(ratios.value(0) / ratios.smallest());
        hessianBound += term.weight() * (x == 0 ? 1 : x / Math.tanh(x));
      }
      double norm = NormOps_DDRM.normF(velocity);
      if (norm < SETTLED || (norm >= previous && norm < ROUNDING)) {
        return mean;
      }
      previous = norm;
      CommonOps_DDRM.divide(velocity, hessianBound);
      mean = mean.follow(velocity);
    }
    throw new ArithmeticException("The matrices are too nearly singular for their mean to settle.");
  }

  /** Replaces each matrix by the mean of the others, until all meet. */
  static Shape alm(List<Shape> shapes) {
    Matrices.require(
        !shapes.isEmpty() && shapes.size() <= Cone.MOST_ALM_MATRICES,
        "The Ando-Li-Mathias mean takes 1 to "
            + Cone.MOST_ALM_MATRICES
            + " matrices; for more, use the Karcher mean.");
    if (shapes.size() == 2) {
      return shapes.get(0).towards(shapes.get(1), 0.5);
    }
    List<Shape> corners = shapes;
    while (!isClustered(corners)) {
      List<Shape> next = new ArrayList<>();
      for (int i = 0; i < corners.size(); i++) {
        List<Shape> others = new ArrayList<>(corners);
        others.remove(i);
        next.add(alm(others));
      }
      corners = next;
    }
    return karcher(Weighted.equally(corners));
  }

  private static boolean isClustered(List<Shape> shapes) {
    return shapes.stream().skip(1).noneMatch(shape -> shapes.get(0).distance(shape) > CLUSTERED);
  }
}
