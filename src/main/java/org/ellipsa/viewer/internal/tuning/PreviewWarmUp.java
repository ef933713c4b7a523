package org.ellipsa.viewer.internal.tuning;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.jspecify.annotations.Nullable;

/**
 * Previews every method once while the window is idle, so that the first move after a change of
 * method is as quick as the rest: the denoiser then holds what that method learns from the whole
 * volume, and its kernels are compiled. When other voxels come into sight, a shorter warm-up packs
 * those. It gives way to any work that the user asks for.
 */
final class PreviewWarmUp {
  /** Lets the last picture be painted, and spares a user who is still at work. */
  private static final Duration IDLE = Duration.ofMillis(300);

  /** A generous bound on the bytes that a method needs for each voxel of tissue. */
  private static final long BYTES_PER_VOXEL = 400;

  /**
   * A method may take another path on each side of its automatic value, and a kernel counts as in
   * use from its second run.
   */
  private static final List<Double> MOVES = List.of(0.95, 1.05, 0.9, 1.1);

  /** The side that needs the wider margin. */
  private static final List<Double> ONE_MOVE = List.of(1.05);

  private final LatestService<Boolean> runner = new LatestService<>("preparing the methods");
  private final Activities activities;
  private final Previewer previewer;
  private @Nullable OpenScan open;

  /** The moves that are still to be made with each method. */
  private List<Double> pending = List.of();

  PreviewWarmUp(Activities activities, Previewer previewer) {
    this.activities = activities;
    this.previewer = previewer;
    activities.working().subscribe((before, now) -> resume());
    previewer.visible().subscribe((before, now) -> follow());
  }

  /** Turns to another scan, or to none. */
  void start(@Nullable OpenScan scan) {
    open = scan;
    pending = MOVES;
    resume();
  }

  private void follow() {
    pending = pending.isEmpty() ? ONE_MOVE : pending;
    resume();
  }

  private void resume() {
    runner.abandon();
    OpenScan scan = open;
    if (scan != null
        && !pending.isEmpty()
        && !activities.working().get()
        && previewer.suits(scan)) {
      runner.request(
          job(scan, pending).after(IDLE),
          enough -> finish(enough ? scan : null),
          failure -> finish(null));
    }
  }

  /** The job says whether there was memory enough for all methods. */
  private Job<Boolean> job(OpenScan scan, List<Double> moves) {
    Function<Settings, ? extends Job<?>> preview = previewer.jobs(scan);
    return progress -> {
      for (Method method : Methods.all()) {
        if (freeMemory() < BYTES_PER_VOXEL * scan.field().foreground().count()) {
          return false;
        }
        Settings automatic = scan.denoiser().resolve(Settings.of(method));
        for (double factor : moves) {
          preview.apply(moved(automatic, factor)).run(progress);
        }
      }

      return true;
    };
  }

  /** The settings with their first slider that is not a count moved by a factor. */
  private static Settings moved(Settings resolved, double factor) {
    for (Parameter parameter : resolved.method().parameters()) {
      if (resolved.get(parameter).orElse(null) instanceof Double value
          && parameter.kind() != Parameter.Kind.COUNT) {
        return resolved.with(
            parameter,
            Numbers.clamp(factor * value, parameter.allowed().min(), parameter.allowed().max()));
      }
    }
    return resolved;
  }

  private void finish(@Nullable OpenScan ready) {
    open = ready;
    pending = List.of();
    if (ready != null) {
      previewer.reserve(ready);
    }
  }

  private static long freeMemory() {
    Runtime java = Runtime.getRuntime();
    return java.maxMemory() - java.totalMemory() + java.freeMemory();
  }
}
