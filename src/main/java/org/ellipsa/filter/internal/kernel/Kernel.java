package org.ellipsa.filter.internal.kernel;

import java.util.List;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Formula;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.volume.Progress;

/** A per-voxel formula, ready to run over whole planes on all threads. */
public final class Kernel {
  /** Voxels computed together: enough to repay a loop's start, few enough to stay in cache. */
  static final int TILE = 1024;

  private final int planes;
  private final LoopEngine engine;

  /** Creates a kernel that writes one plane for each result. */
  public Kernel(List<Expr> results) {
    planes = results.size();
    engine = new LoopEngine(new Formula(results));
  }

  static int tiles(int count) {
    return (count + TILE - 1) / TILE;
  }

  /** Computes new planes. */
  public float[][] run(Sweep sweep) {
    return run(sweep, newPlanes(sweep));
  }

  /**
   * Computes into planes, and returns them. They may be inputs if no neighbour's values are read.
   */
  public float[][] run(Sweep sweep, float[][] outputs) {
    return run(sweep, outputs, Progress.NONE);
  }

  /**
   * As {@link #run(Sweep, float[][])}. It reports often, so a cancelled run soon frees the cores.
   */
  public float[][] run(Sweep sweep, float[][] outputs, Progress progress) {
    TileScheduler.forEach(
        sweep.workers(), tiles(sweep.count()), () -> engine.start(sweep, outputs), progress);
    return outputs;
  }

  /** Planes to hold this kernel's results. */
  public float[][] newPlanes(Sweep sweep) {
    return FloatMatrices.zeros(planes, sweep.count(), sweep.workers());
  }
}
