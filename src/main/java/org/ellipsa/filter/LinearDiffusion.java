package org.ellipsa.filter;

import static org.ellipsa.filter.internal.kernel.FaceWeights.STATE;
import static org.ellipsa.filter.internal.kernel.FaceWeights.weight;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Sym3Expr;
import org.ellipsa.filter.internal.kernel.FaceWeights;
import org.ellipsa.filter.internal.kernel.Neighbours;

/** Perona-Malik diffusion of symmetric matrices X as plain vectors: X ← X + Σ wₖ (Xₖ − X). */
abstract class LinearDiffusion extends PeronaMalik {
  LinearDiffusion(String name, String title, String help) {
    super(name, title, help, PeronaMalikParameters.WHOLE_TENSOR);
  }

  @Override
  final List<Expr> edges(Stencil stencil) {
    List<Expr> weights = new ArrayList<>();
    for (int axis = 0; axis < FaceWeights.AXES; axis++) {
      int side = Neighbours.after(axis);
      weights.add(stencil.weight(side, gradient(side).squaredNorm(), PeronaMalikParameters.KAPPA));
    }
    return weights;
  }

  @Override
  final List<Expr> step() {
    Sym3Expr next = Input.here(STATE).tensor();
    for (int side = 0; side < Neighbours.SIDES; side++) {
      next = next.plus(gradient(side).times(weight(side)));
    }
    return next.parts();
  }

  private static Sym3Expr gradient(int side) {
    return Input.at(STATE, side).tensor().minus(Input.here(STATE).tensor());
  }
}
