package org.ellipsa.viewer.internal.scan;

import java.nio.file.Path;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.viewer.internal.task.EagerJob;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.volume.Workers;

/**
 * A file to open, and how.
 *
 * @param read gives its tensors or its plain fit
 */
public record Opening(Path file, ReadOptions options, Corrections corrections, Job<OpenScan> read) {
  public static Opening of(
      Path file, ReadOptions options, Corrections corrections, Workers workers) {
    return new Opening(file, options, corrections, OpenScan.reading(file, options, workers));
  }

  /** Begins to read at once, before there is a window to ask for it. */
  public Opening started() {
    return new Opening(file, options, corrections, new EagerJob<>(read));
  }

  Opening ofSeries(String id, Workers workers) {
    return of(file, options.withSeries(id), corrections, workers);
  }
}
