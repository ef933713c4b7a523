package org.ellipsa.filter;

import static org.ellipsa.filter.internal.kernel.FaceWeights.EDGES;
import static org.ellipsa.filter.internal.kernel.FaceWeights.STATE;
import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.internal.formula.CholeskyExpr;
import org.ellipsa.filter.internal.formula.EigenExpr;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.FastMathExpr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Sym3Expr;
import org.ellipsa.filter.internal.formula.Vec3Expr;
import org.ellipsa.filter.internal.kernel.FaceWeights;
import org.ellipsa.filter.internal.kernel.Neighbours;

/**
 * Affine-invariant diffusion in the full cone (Pennec, Fillard and Ayache 2006): with Lₖ = log(G⁻¹
 * Dₖ G⁻ᵀ), a step is D ← G exp(Σ wₖ Lₖ) Gᵀ.
 *
 * <p>That holds for any G with D = GGᵀ. The state is the Cholesky factor, which needs no
 * eigensystem and stays positive definite by construction.
 */
final class AffineMethod extends PeronaMalik {
  /** The first plane of the summed near flows, after each axis's far flow. */
  private static final int NEAR_FLOWS = COMPONENTS * FaceWeights.AXES;

  /** wₖ Lₖ of an edge as seen from its near end, and −wₖ Lₖ as seen from its far end. */
  private record Flow(Sym3Expr near, Sym3Expr far) {}

  AffineMethod() {
    super(
        "affine",
        "Full cone (affine-invariant)",
        "Averages whole tensors along the curved space that they live in. It never swells a tensor,"
            + " but wears FA down where directions differ.",
        PeronaMalikParameters.WHOLE_TENSOR);
  }

  @Override
  List<Expr> enter(Sym3Expr tensor) {
    return CholeskyExpr.factorOf(tensor).parts();
  }

  /** The far flow of each of the three edges, then the sum of their near flows. */
  @Override
  List<Expr> edges(Stencil stencil) {
    CholeskyExpr whitening = CholeskyExpr.read(Input.here(STATE)).inverse();
    List<Expr> planes = new ArrayList<>();
    List<Sym3Expr> near = new ArrayList<>();
    for (int axis = 0; axis < FaceWeights.AXES; axis++) {
      int side = Neighbours.after(axis);
      Flow flow = flow(whitening.times(CholeskyExpr.read(Input.at(STATE, side))), side, stencil);
      planes.addAll(flow.far.parts());
      near.add(flow.near);
    }
    planes.addAll(near.get(0).plus(near.get(1)).plus(near.get(2)).parts());
    return planes;
  }

  @Override
  List<Expr> step() {
    Sym3Expr move = Input.here(EDGES).symmetric(NEAR_FLOWS);
    for (int axis = 0; axis < FaceWeights.AXES; axis++) {
      int side = Neighbours.before(axis);
      Sym3Expr farFlow = Input.at(EDGES, side).symmetric(COMPONENTS * axis);
      move = move.minus(farFlow.times(Input.presence(side)));
    }
    CholeskyExpr stretch = CholeskyExpr.factorOf(EigenExpr.of(move).map(FastMathExpr::exp));
    return CholeskyExpr.read(Input.here(STATE)).times(stretch).parts();
  }

  @Override
  Sym3Expr leave(Input state) {
    return CholeskyExpr.read(state).tensor();
  }

  /**
   * With C = G⁻¹Gₖ, the near end needs log CCᵀ and the far end −log CᵀC. They share eigenvalues,
   * and Cᵀ takes the eigenvectors of the first to those of the second.
   */
  private static Flow flow(CholeskyExpr c, int side, Stencil stencil) {
    EigenExpr spectrum = EigenExpr.of(c.tensor());
    Vec3Expr[] images = new Vec3Expr[3];
    Expr[] values = new Expr[3];
    for (int i = 0; i < 3; i++) {
      images[i] = c.transposeTimes(spectrum.pairs().get(i).vector());
      // Unlike the spectrum's own value, this is positive however small.
      values[i] = images[i].dot(images[i]);
    }
    Vec3Expr logs =
        new Vec3Expr(
            FastMathExpr.log(values[0]), FastMathExpr.log(values[1]), FastMathExpr.log(values[2]));
    Vec3Expr flow = logs.times(stencil.weight(side, logs.dot(logs), PeronaMalikParameters.KAPPA));
    return new Flow(
        spectrum.withValues(flow.x(), flow.y(), flow.z()),
        images[0]
            .outer(flow.x().over(values[0]))
            .plus(images[1].outer(flow.y().over(values[1])))
            .plus(images[2].outer(flow.z().over(values[2]))));
  }
}
