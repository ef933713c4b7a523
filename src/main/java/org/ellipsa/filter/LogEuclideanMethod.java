package org.ellipsa.filter;

import java.util.List;
import org.ellipsa.filter.internal.formula.EigenExpr;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.FastMathExpr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Sym3Expr;

/** Diffusion of the tensors' logarithms (Arsigny, Fillard, Pennec and Ayache 2007). */
final class LogEuclideanMethod extends LinearDiffusion {
  LogEuclideanMethod() {
    super(
        "log-euclidean",
        "Log-Euclidean",
        "Averages the tensors' logarithms. It is a quicker near-equal of full-cone filtering.");
  }

  @Override
  List<Expr> enter(Sym3Expr tensor) {
    return EigenExpr.of(tensor).map(FastMathExpr::log).parts();
  }

  @Override
  Sym3Expr leave(Input state) {
    return EigenExpr.of(state.tensor()).map(FastMathExpr::exp);
  }
}
