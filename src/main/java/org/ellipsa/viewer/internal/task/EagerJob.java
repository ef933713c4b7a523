package org.ellipsa.viewer.internal.task;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.ellipsa.volume.Progress;

/** A job that starts at once, before JavaFX can run it. Running it joins the work under way. */
public final class EagerJob<T> implements Job<T> {
  private final FutureTask<T> task;
  private volatile Progress listener = Progress.NONE;

  public EagerJob(Job<T> job) {
    task = new FutureTask<>(() -> job.run(fraction -> listener.report(fraction)));
    LatestService.daemon(task).start();
  }

  @Override
  public T run(Progress progress) throws IOException {
    listener = progress;
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException known) {
        throw known;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    }
  }
}
