package org.ellipsa.viewer;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.util.Subscription;
import org.testfx.api.FxToolkit;

/** Runs things on the JavaFX thread, and waits for events rather than for time. */
public final class Fx {
  /** Only ends a test that would otherwise hang. */
  private static final int PATIENCE_SECONDS = 120;

  private Fx() {}

  public static void start() throws TimeoutException {
    FxToolkit.registerPrimaryStage();
    Platform.setImplicitExit(false);
  }

  public static <T> T get(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Platform.runLater(task);
    return outcome(task);
  }

  public static void run(Runnable work) {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    Platform.runLater(task);
    outcome(task);
  }

  /** Waits until a flag is false between two events. */
  public static void awaitFalse(ObservableValue<Boolean> flag) {
    while (get(flag::getValue)) {
      CompletableFuture<Boolean> down = new CompletableFuture<>();
      Subscription watch =
          get(
              () ->
                  flag.subscribe(
                      value -> {
                        if (!value) {
                          down.complete(true);
                        }
                      }));
      outcome(down);
      run(watch::unsubscribe);
    }
  }

  public static <T> T outcome(Future<T> future) {
    try {
      return future.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
