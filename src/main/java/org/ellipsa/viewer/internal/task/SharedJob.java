package org.ellipsa.viewer.internal.task;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A job that several threads may need, and that is done only once. One runs it while the others
 * follow its progress; if that one is cancelled or fails, the next starts afresh.
 */
public final class SharedJob<T> implements Job<T> {
  /** How often a thread that waits reports, and so learns whether it has been cancelled. */
  private static final long REPORT_MILLIS = 50;

  private final Job<T> job;
  private final Lock running = new ReentrantLock();
  private volatile double done;
  private volatile @Nullable T result;

  public SharedJob(Job<T> job) {
    this.job = job;
  }

  /** A job whose result is at hand. */
  public static <T> SharedJob<T> done(T result) {
    SharedJob<T> job = new SharedJob<>(progress -> result);
    job.result = result;
    return job;
  }

  /** Empty until a run has finished. */
  public Optional<T> result() {
    return Optional.ofNullable(result);
  }

  @Override
  public T run(Progress progress) throws IOException {
    try {
      while (!running.tryLock(REPORT_MILLIS, TimeUnit.MILLISECONDS)) {
        progress.report(done);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      T known = result;
      if (known == null) {
        known =
            job.run(
                fraction -> {
                  done = fraction;
                  progress.report(fraction);
                });
        result = known;
      }
      return known;
    } finally {
      running.unlock();
    }
  }
}
