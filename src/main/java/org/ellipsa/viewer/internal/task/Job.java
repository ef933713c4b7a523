package org.ellipsa.viewer.internal.task;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.ellipsa.volume.Progress;

/** Work for a background thread. It must touch nothing that the JavaFX thread changes. */
@FunctionalInterface
public interface Job<T> {
  T run(Progress progress) throws IOException;

  /** This job after a wait, during which cancelling it costs nothing. */
  default Job<T> after(Duration wait) {
    return progress -> {
      try {
        Thread.sleep(wait.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      }
      return run(progress);
    };
  }
}
