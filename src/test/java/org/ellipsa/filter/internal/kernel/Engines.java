package org.ellipsa.filter.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntConsumer;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Formula;

/** Runs a formula on a chosen engine, for tests and benchmarks of the formulas. */
public final class Engines {
  private Engines() {}

  /** What computes one tile, on loops or on vectors that have been compiled. */
  public static IntConsumer compiled(List<Expr> results, boolean vectors, Sweep sweep)
      throws InterruptedException {
    Formula formula = new Formula(results);
    Engine engine = new LoopEngine(formula);
    if (vectors) {
      SimdEngine compiled = new SimdEngine(formula, engine);
      assertThat(compiled.warmUp()).as("this JVM compiles the vector loops").isTrue();
      engine = compiled;
    }
    return engine.start(sweep, new float[results.size()][sweep.count()]);
  }

  /** The results, which both engines must agree on to the bit. */
  public static float[][] onBoth(List<Expr> results, Sweep sweep) {
    Formula formula = new Formula(results);
    Engine loops = new LoopEngine(formula);
    float[][] expected = run(loops, results.size(), sweep);
    assertThat(SimdSupport.LANES).isPositive();
    assertThat(run(new SimdEngine(formula, loops), results.size(), sweep)).isDeepEqualTo(expected);
    return expected;
  }

  private static float[][] run(Engine engine, int planes, Sweep sweep) {
    float[][] outputs = new float[planes][sweep.count() + Kernel.PADDING];
    IntConsumer compute = engine.start(sweep, outputs);
    for (int tile = 0; tile < Kernel.tiles(sweep.count()); tile++) {
      compute.accept(tile);
    }
    // The sign of a zero may differ; results clear it too.
    for (float[] plane : outputs) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] += 0f;
      }
    }
    return outputs;
  }
}
