package org.ellipsa.filter;

import java.util.List;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Sym3Expr;

/** Diffusion of the tensors' components as they are. */
final class EuclideanMethod extends LinearDiffusion {
  EuclideanMethod() {
    super(
        "euclidean",
        "Euclidean",
        "Averages the tensors' components. It is simple and quick, but swells tensors and lowers FA"
            + " where tracts bend.");
  }

  @Override
  List<Expr> enter(Sym3Expr tensor) {
    return tensor.parts();
  }

  @Override
  Sym3Expr leave(Input state) {
    return state.tensor();
  }
}
