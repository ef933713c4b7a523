package org.ellipsa.filter.internal.kernel;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Formula;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.volume.Progress;

/**
 * A per-voxel formula, ready to run over whole planes on all threads.
 *
 * <p>It starts on the {@link LoopEngine}, and moves to the {@link SimdEngine} when there is enough
 * work to repay compiling it. So keep a kernel for as long as the program runs.
 */
public final class Kernel {
  /** Voxels computed together: enough to repay a loop's start, few enough to stay in cache. */
  static final int TILE = 1024;

  /** Spare floats after a plane's last voxel that let the widest vector be loaded there. */
  static final int PADDING = 16;

  /** The number of voxels on which the vector engine saves about what compiling it costs. */
  private static final long BREAK_EVEN = 40_000_000;

  /** Narrower vectors gain nothing on the loops. */
  private static final int FEWEST_LANES = 4;

  private static final Set<Kernel> IN_USE = ConcurrentHashMap.newKeySet();
  private static final Executor COMPILER =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "ellipsa-compiler");
            thread.setDaemon(true);
            return thread;
          });

  private final Formula formula;
  private final AtomicLong voxelsDone = new AtomicLong();
  private final AtomicBoolean compiling = new AtomicBoolean();
  private volatile Engine engine;

  /** Creates a kernel that writes one plane for each result. */
  public Kernel(List<Expr> results) {
    this.formula = new Formula(results);
    this.engine = new LoopEngine(formula);
  }

  public static int tiles(int count) {
    return (count + TILE - 1) / TILE;
  }

  /** Starts to compile every kernel that has run more than once. */
  public static void compileThoseInUse() {
    IN_USE.forEach(Kernel::compileInBackground);
  }

  /** Says how many voxels are about to come, so that compiling can start early. */
  public void expect(long voxels) {
    if (voxelsDone.get() + voxels > BREAK_EVEN) {
      compileInBackground();
    }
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
    expect(0);
    if (voxelsDone.getAndAdd(sweep.count()) > 0) {
      IN_USE.add(this);
    }
    Engine current = engine;
    TileScheduler.forEach(
        sweep.workers(), tiles(sweep.count()), () -> current.start(sweep, outputs), progress);
    return outputs;
  }

  /** Planes to hold this kernel's results. */
  public float[][] newPlanes(Sweep sweep) {
    return planes(sweep, sweep.count());
  }

  /** As {@link #newPlanes}, with {@link #PADDING}: kernels that read these run a little faster. */
  public float[][] paddedPlanes(Sweep sweep) {
    return planes(sweep, sweep.count() + PADDING);
  }

  /**
   * Waits for the compiling that has started, and counts the kernels in use that now run vectors.
   */
  public static long awaitCompiled() {
    CompletableFuture.runAsync(() -> {}, COMPILER).join();
    return IN_USE.stream().filter(kernel -> kernel.engine instanceof SimdEngine).count();
  }

  private float[][] planes(Sweep sweep, int length) {
    return FloatMatrices.zeros(formula.outputs().size(), length, sweep.workers());
  }

  private void compileInBackground() {
    if (compiling.compareAndSet(false, true)) {
      COMPILER.execute(this::compile);
    }
  }

  private void compile() {
    if (SimdSupport.LANES == 0) {
      return;
    }
    try {
      SimdEngine vectors = new SimdEngine(formula, engine);
      if (SimdSupport.LANES < FEWEST_LANES || !vectors.warmUp()) {
        throw new UnsupportedOperationException(
            "Vectors of " + SimdSupport.LANES + " floats do not run fast here.");
      }
      engine = vectors;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | LinkageError e) {
      Faults.note("compiling a kernel, which stays on its slower loops", e);
    }
  }
}
