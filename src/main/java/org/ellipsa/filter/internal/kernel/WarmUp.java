package org.ellipsa.filter.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Gets the {@link Loop}s compiled while other work goes on. Kernels that start on cold loops run
 * ten times slower until the JIT catches up, which in a short process is most of their time.
 */
public final class WarmUp {
  /** The JIT compiles a method with a loop after some 600 calls. */
  private static final int ROUNDS = 28;

  private static final int CALLS_PER_ROUND = 24;

  /** More than any loop has. */
  private static final int OPERANDS = 12;

  private static final AtomicInteger ROUNDS_LEFT = new AtomicInteger(ROUNDS);

  private WarmUp() {}

  /**
   * Runs every loop a few times, and does nothing once they have run enough. Call it between the
   * tasks that come before a process's first kernel.
   */
  public static void round() {
    if (ROUNDS_LEFT.get() <= 0 || ROUNDS_LEFT.getAndDecrement() <= 0) {
      return;
    }
    // Both signs, or the JIT would compile for one and have to start again.
    float[] values = new float[Kernel.TILE];
    for (int i = 0; i < values.length; i++) {
      values[i] = i % 3 - 0.5f;
    }
    float[][] arrays = {new float[Kernel.TILE], values};
    int[] slots = new int[OPERANDS];
    Arrays.fill(slots, 1, OPERANDS, 1);
    for (Loop loop : Loop.values()) {
      for (int call = 0; call < CALLS_PER_ROUND; call++) {
        loop.run(arrays, slots);
      }
    }
  }
}
