package org.ellipsa.viewer;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.shape.Rectangle;

/** Times a window from a change to the end of the frame that shows it. */
final class FrameTimer {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final Duration QUIET = Duration.ofMillis(500);

  /** The time on the clock, and that which Java's own threads spent on all processors together. */
  record Time(double millis, double cpuMillis) {}

  private final Scene scene;

  FrameTimer(Scene scene) {
    this.scene = scene;
  }

  /** Waits for this process to fall idle, as it does while a user looks at a picture. */
  static void awaitIdle() {
    Duration before;
    Duration after = processTime();
    do {
      before = after;
      LockSupport.parkNanos(QUIET.toNanos());
      after = processTime();
    } while (after.minus(before).compareTo(QUIET.dividedBy(10)) > 0);
  }

  void awaitFrame() {
    time(Platform::requestNextPulse, () -> true);
  }

  /** Makes a change, and waits until the first frame that meets a condition has been painted. */
  Time time(Runnable change, BooleanSupplier shown) {
    CompletableFuture<Long> painted = new CompletableFuture<>();
    Map<Long, Long> before = threadTimes();
    long start = System.nanoTime();
    Platform.runLater(
        () -> {
          change.run();
          afterFrame(shown, () -> painted.complete(System.nanoTime()));
          Platform.requestNextPulse();
        });
    long end = Fx.outcome(painted);
    long cpu =
        threadTimes().entrySet().stream()
            .mapToLong(now -> Math.max(0, now.getValue() - before.getOrDefault(now.getKey(), 0L)))
            .sum();
    return new Time((end - start) / 1e6, cpu / 1e6);
  }

  /** Runs something once the first frame that is laid out under a condition has been painted. */
  private void afterFrame(BooleanSupplier condition, Runnable then) {
    scene.addPostLayoutPulseListener(
        new Runnable() {
          private boolean met;

          @Override
          public void run() {
            if (!met && condition.getAsBoolean()) {
              met = true;
              Platform.runLater(
                  () -> {
                    scene.removePostLayoutPulseListener(this);
                    // A snapshot queues on the render thread behind the frame, and so waits for it.
                    new Rectangle(1, 1).snapshot(null, null);
                    then.run();
                  });
            }
          }
        });
  }

  private static Map<Long, Long> threadTimes() {
    return Arrays.stream(THREADS.getAllThreadIds())
        .boxed()
        .collect(Collectors.toMap(id -> id, THREADS::getThreadCpuTime));
  }

  private static Duration processTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
