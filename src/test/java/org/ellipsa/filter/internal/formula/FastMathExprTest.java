package org.ellipsa.filter.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.ellipsa.filter.internal.kernel.Kernel;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;

/** Holds each approximation to the accuracy that its comment states. */
class FastMathExprTest {
  private static final int SAMPLES = 2001;

  @Test
  void logarithm() {
    check(FastMathExpr::log, -20.7, 20.7, Math::exp, x -> x, x -> 2e-5);
  }

  @Test
  void exponential() {
    check(FastMathExpr::exp, -11, 11, x -> x, Math::exp, x -> 2e-5 * Math.exp(x));
  }

  @Test
  void angles() {
    check(FastMathExpr::squaredArc, 0, Math.PI / 2, Math::cos, x -> x * x, x -> 1e-5);
  }

  @Test
  void hyperbolicDistances() {
    DoubleUnaryOperator ratio = x -> x / Math.sinh(x);
    check(
        FastMathExpr::arcRatio,
        1e-6,
        5,
        Math::cosh,
        ratio,
        x -> ratio.applyAsDouble(x) * (x < 2.5 ? 3e-5 : 2e-3));
  }

  private static void check(
      UnaryOperator<Expr> formula,
      double from,
      double to,
      DoubleUnaryOperator argument,
      DoubleUnaryOperator expected,
      DoubleUnaryOperator tolerance) {
    float[][] arguments = new float[1][SAMPLES];
    double step = (to - from) / (SAMPLES - 1);
    for (int i = 0; i < SAMPLES; i++) {
      arguments[0][i] = (float) argument.applyAsDouble(from + i * step);
    }
    Kernel kernel = new Kernel(List.of(formula.apply(Input.here(0).plane(0))));
    float[] results = kernel.run(Sweep.of(SAMPLES, Workers.available()).reading(arguments))[0];
    for (int i = 0; i < SAMPLES; i++) {
      double x = from + i * step;
      assertThat((double) results[i])
          .as("at %f", x)
          .isCloseTo(expected.applyAsDouble(x), within(tolerance.applyAsDouble(x)));
    }
  }
}
