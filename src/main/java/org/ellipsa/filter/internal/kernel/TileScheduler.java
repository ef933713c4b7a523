package org.ellipsa.filter.internal.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Gives each thread a stretch of the tiles, and more from the others once that is done. A tile's
 * neighbours, and its values from the pass before, are then in that thread's own cache.
 */
final class TileScheduler {
  /** Counters lie this many ints apart, so that no two share a cache line. */
  private static final int SPREAD = 32;

  /** About a millisecond of work. Odd, lest two threads that take turns leave the caller none. */
  private static final int TILES_PER_REPORT = 31;

  private final int tiles;
  private final int count;
  private final AtomicIntegerArray taken;

  private TileScheduler(int tiles, int count) {
    this.tiles = tiles;
    this.count = count;
    taken = new AtomicIntegerArray(SPREAD * count);
  }

  /** Runs every tile once, as {@link Workers#forEachWithScratch} does. Only the caller reports. */
  static void forEach(
      Workers workers, int tiles, Supplier<IntConsumer> perThread, Progress progress) {
    TileScheduler all = new TileScheduler(tiles, Math.max(1, Math.min(tiles, workers.threads())));
    Thread caller = Thread.currentThread();
    AtomicInteger helpers = new AtomicInteger();
    workers.forEachWithScratch(
        tiles,
        () -> {
          int home = Thread.currentThread().equals(caller) ? 0 : helpers.incrementAndGet();
          IntConsumer work = perThread.get();
          return turn -> {
            if (home == 0 && turn % TILES_PER_REPORT == TILES_PER_REPORT - 1) {
              progress.report((double) turn / tiles);
            }
            work.accept(all.take(home));
          };
        });
  }

  /** There are as many turns as tiles, so one is always left. */
  private int take(int home) {
    for (int chunk = home; ; chunk = (chunk + 1) % count) {
      int tile = start(chunk) + taken.getAndIncrement(SPREAD * chunk);
      if (tile < start(chunk + 1)) {
        return tile;
      }
    }
  }

  private int start(int chunk) {
    return (int) ((long) tiles * chunk / count);
  }
}
