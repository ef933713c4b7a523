package org.ellipsa.pipeline;

import java.nio.file.Path;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Opens a scan. An adapter to {@link Scan}. */
public final class Pipeline {

  private Pipeline() {}

  /** Opens tensors, or gives raw images or a DICOM folder a plain fit. */
  public static PreparedScan open(
      Path file, ReadOptions options, Workers workers, Progress progress) throws FileException {
    return open(file, options, Corrections.NONE, workers, progress);
  }

  /** Opens a scan and corrects it. Only the corrected images stay in memory. */
  public static PreparedScan open(
      Path file, ReadOptions options, Corrections corrections, Workers workers, Progress progress)
      throws FileException {
    return new PreparedScan(
        Scan.open(
            ScanRequest.of(file).withOptions(options).withCorrections(corrections),
            workers,
            progress));
  }
}
