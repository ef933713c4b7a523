package org.ellipsa.filter;

import java.util.List;
import org.ellipsa.filter.internal.formula.Functions;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Real;
import org.ellipsa.filter.internal.formula.Spectrum;
import org.ellipsa.filter.internal.formula.Symmetric;

/** Diffusion of the tensors' logarithms (Arsigny, Fillard, Pennec and Ayache 2007). */
final class LogEuclideanMethod extends LinearDiffusion {
  LogEuclideanMethod() {
    super(
        "log-euclidean",
        "Log-Euclidean",
        "Averages the tensors' logarithms. It is a quicker near-equal of full-cone filtering.");
  }

  @Override
  List<Real> enter(Symmetric tensor) {
    return Spectrum.of(tensor).map(Functions::log).parts();
  }

  @Override
  Symmetric leave(Input state) {
    return Spectrum.of(state.symmetric()).map(Functions::exp);
  }
}
