package org.ellipsa.filter;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.kernel.Engines;
import org.ellipsa.filter.internal.kernel.Kernel;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.Workers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each pass of a step, on each engine, over the reference brain on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
  @Param({"split", "affine", "euclidean"})
  public String method;

  @Param({"edges", "step"})
  public String pass;

  @Param({"loops", "vectors"})
  public String engine;

  private IntConsumer compute;
  private int tiles;

  @Setup
  public void prepare() throws IOException, InterruptedException {
    PeronaMalik filter = (PeronaMalik) Methods.named(method);
    Tissue tissue = new Tissue(Workloads.brain(), new Workers(1));
    Settings settings = filter.resolve(tissue, Settings.of(filter));
    Sweep sweep = tissue.sweep().withSettings(Stencil.values(tissue.grid(), settings));
    Kernel enter = new Kernel(filter.enter(Input.here(0).tensor()));
    float[][] state = enter.run(sweep.reading(tissue.floored()), enter.paddedPlanes(sweep));
    List<Expr> edgeFormula = filter.edges(new Stencil(filter, false));
    Kernel edgeKernel = new Kernel(edgeFormula);
    float[][] edges = edgeKernel.run(sweep.reading(state), edgeKernel.paddedPlanes(sweep));

    compute =
        Engines.compiled(
            pass.equals("edges") ? edgeFormula : filter.step(),
            engine.equals("vectors"),
            sweep.reading(state, edges));
    tiles = Kernel.tiles(tissue.count());
  }

  @Benchmark
  public void sweep() {
    for (int tile = 0; tile < tiles; tile++) {
      compute.accept(tile);
    }
  }
}
