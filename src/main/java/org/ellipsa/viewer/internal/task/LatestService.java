package org.ellipsa.viewer.internal.task;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.concurrent.Service;
import javafx.concurrent.Task;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job at a time in the background; of those that wait, only the newest is kept.
 *
 * <p>Cancelling the running job at every request would show nothing during a drag. So a stale job
 * is cancelled only once requests have paused, and after one cancellation the pause must be long.
 */
public final class LatestService<T> extends Service<T> {
  static final long SHORT_PAUSE_NANOS = 25_000_000;
  static final long LONG_PAUSE_NANOS = 400_000_000;

  /** Each step of a progress bar costs a frame, which takes a processor from the job. */
  private static final long PROGRESS_NANOS = 80_000_000;

  private record Request<T>(
      Job<T> job, Consumer<T> onResult, Consumer<Failure> onFailure, long nanos) {}

  private final String activity;
  private final LongSupplier clock;
  private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
  private volatile @Nullable Request<T> waiting;
  private @Nullable Request<T> current;
  private boolean lastWasCancelled;

  /** {@code activity} names the work in the log of faults, as in "filtering". */
  public LatestService(String activity) {
    this(activity, System::nanoTime);
  }

  LatestService(String activity, LongSupplier clock) {
    this.activity = activity;
    this.clock = clock;
    // One thread, so that a cancelled job has let go of its memory before the next one starts.
    setExecutor(
        new ThreadPoolExecutor(
            0, 1, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), LatestService::daemon));
  }

  /**
   * Asks for a job. Unless it is cancelled, its result or its failure is passed on the JavaFX
   * thread. A fault is logged even if nobody waits for the job any more.
   */
  public void request(Job<T> job, Consumer<T> onResult, Consumer<Failure> onFailure) {
    waiting = new Request<>(job, onResult, onFailure, clock.getAsLong());
    if (!busy.get()) {
      startNext();
    }
  }

  /** As {@link #request}, but cancels the running job at once. */
  public void replace(Job<T> job, Consumer<T> onResult, Consumer<Failure> onFailure) {
    boolean running = busy.get();
    request(job, onResult, onFailure);
    if (running) {
      cancel();
    }
  }

  /** Keeps later jobs from starting until a signal, which must come in the end. */
  public void holdUntil(CompletableFuture<?> signal) {
    getExecutor().execute(signal::join);
  }

  /** Cancels the running job and forgets the waiting one. */
  public void abandon() {
    waiting = null;
    current = null;
    if (busy.get()) {
      cancel();
    }
  }

  /** True from a request until the newest request has been answered. */
  public ReadOnlyBooleanProperty busyProperty() {
    return busy.getReadOnlyProperty();
  }

  @Override
  protected Task<T> createTask() {
    Job<T> job = Objects.requireNonNull(current).job();
    long pause = lastWasCancelled ? LONG_PAUSE_NANOS : SHORT_PAUSE_NANOS;
    return new Task<>() {
      private volatile long lastShown = System.nanoTime();

      @Override
      protected T call() throws IOException {
        try {
          return job.run(this::report);
        } catch (RuntimeException | Error e) {
          // JavaFX drops what a cancelled task throws.
          if (isCancelled() && !(e instanceof CancellationException)) {
            Failure.of(activity, e);
          }
          throw e;
        }
      }

      private void report(double fraction) {
        Request<T> newer = waiting;
        if (newer != null && clock.getAsLong() - newer.nanos() > pause) {
          cancel(false);
        }
        if (isCancelled()) {
          throw new CancellationException();
        }
        long now = System.nanoTime();
        if (now - lastShown >= PROGRESS_NANOS) {
          lastShown = now;
          updateProgress(fraction, 1);
        }
      }
    };
  }

  @Override
  protected void succeeded() {
    lastWasCancelled = false;
    Request<T> answered = current;
    try {
      if (answered != null) {
        answered.onResult().accept(getValue());
      }
    } finally {
      startNext();
    }
  }

  @Override
  protected void cancelled() {
    lastWasCancelled = true;
    startNext();
  }

  @Override
  protected void failed() {
    try {
      Failure failure = Failure.of(activity, getException());
      if (current != null && waiting == null) {
        current.onFailure().accept(failure);
      }
    } finally {
      startNext();
    }
  }

  private void startNext() {
    reset();
    current = waiting;
    waiting = null;
    if (current == null) {
      lastWasCancelled = false;
      busy.set(false);
    } else {
      start();
      busy.set(true);
    }
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "ellipsa-viewer");
    thread.setDaemon(true);
    return thread;
  }
}
