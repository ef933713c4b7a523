package org.ellipsa.viewer.internal.tuning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.jspecify.annotations.Nullable;

/**
 * Previews every method once while the window is idle, so that the first move after a change of
 * method is as quick as the rest: the denoiser then holds what that method learns from the whole
 * volume, and its kernels are compiled. It gives way to any work that the user asks for.
 */
final class Rehearsal {
  /** Lets the last picture be painted, and spares a user who is still at work. */
  private static final Duration IDLE = Duration.ofMillis(300);

  /** A generous bound on the bytes that a method needs for each voxel of tissue. */
  private static final long BYTES_PER_VOXEL = 400;

  private final LatestService<Boolean> runner = new LatestService<>("preparing the methods");
  private final Activities activities;
  private final Previewer previewer;
  private @Nullable OpenScan unrehearsed;

  Rehearsal(Activities activities, Previewer previewer) {
    this.activities = activities;
    this.previewer = previewer;
    activities.working().subscribe((before, now) -> resume());
  }

  /** Turns to another scan, or to none. */
  void start(@Nullable OpenScan scan) {
    unrehearsed = scan;
    resume();
  }

  private void resume() {
    runner.abandon();
    OpenScan scan = unrehearsed;
    if (scan != null && !activities.working().get() && previewer.suits(scan)) {
      runner.request(
          job(scan).after(IDLE), roomy -> finish(roomy ? scan : null), failure -> finish(null));
    }
  }

  /** The job says whether there was memory enough for all methods. */
  private Job<Boolean> job(OpenScan scan) {
    List<Job<?>> previews = new ArrayList<>();
    Methods.all().forEach(method -> previews.add(previewer.job(scan, Settings.of(method))));
    return progress -> {
      for (Job<?> preview : previews) {
        if (freeMemory() < BYTES_PER_VOXEL * scan.field().foreground().count()) {
          return false;
        }
        // Twice, since a kernel counts as in use from its second run.
        preview.run(progress);
        preview.run(progress);
      }
      Denoiser.prepareForTuning();
      return true;
    };
  }

  private void finish(@Nullable OpenScan ready) {
    unrehearsed = null;
    if (ready != null) {
      previewer.reserve(ready);
    }
  }

  private static long freeMemory() {
    Runtime java = Runtime.getRuntime();
    return java.maxMemory() - java.totalMemory() + java.freeMemory();
  }
}
