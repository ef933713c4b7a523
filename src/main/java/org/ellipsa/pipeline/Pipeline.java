package org.ellipsa.pipeline;

import java.nio.file.Path;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Opens a scan as every command, study and the window does. */
public final class Pipeline {
  /** Reading's share of the time when a scan is corrected too. */
  private static final double READING = 0.35;

  private Pipeline() {}

  /** Opens tensors, or gives raw images or a DICOM folder a plain fit. */
  public static PreparedScan open(
      Path file, ReadOptions options, Workers workers, Progress progress) throws FileException {
    return PreparedScan.plain(TensorReader.read(file, options, workers, progress), workers);
  }

  /** Opens a scan and corrects it. Only the corrected images stay in memory. */
  public static PreparedScan open(
      Path file, ReadOptions options, Corrections corrections, Workers workers, Progress progress)
      throws FileException {
    double reading = corrections.equals(Corrections.NONE) ? 1 : READING;
    return open(file, options, workers, progress.stage(0, reading))
        .corrected(corrections, true, progress.stage(reading, 1));
  }
}
