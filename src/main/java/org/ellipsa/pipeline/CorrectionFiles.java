package org.ellipsa.pipeline;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.volume.Progress;

/**
 * A scan's corrections in the forms that other pipelines read. An adapter to {@link OutputPlan}.
 */
public final class CorrectionFiles {
  private CorrectionFiles() {}

  /** What {@link #writeImages} creates: the NIfTI image, its .bval and its .bvec. */
  public static List<Path> ofImages(Path out) {
    return OutputPlan.sparing(InputFiles.none(), false).images(out).files();
  }

  /** What {@link #writeMotion} creates: the table, and the JSON that states its axes and units. */
  public static List<Path> ofMotion(Path out) {
    return OutputPlan.sparing(InputFiles.none(), false).motion(out).files();
  }

  /**
   * Writes the corrected images and their rotated gradients. What the fit left out is replaced by
   * the fit's prediction.
   *
   * @throws FileException also if the scan is not a corrected one
   */
  public static void writeImages(PreparedScan scan, Path out, boolean force) throws FileException {
    OutputPlan.sparing(InputFiles.none(), force).images(out).write(scan.result(), Progress.NONE);
  }

  /**
   * Writes the head's pose in each image as tab-separated text, with QSIPrep's column names.
   *
   * @throws FileException also if the scan's motion was not measured
   */
  public static void writeMotion(PreparedScan scan, Path out, boolean force) throws FileException {
    OutputPlan.sparing(InputFiles.none(), force).motion(out).write(scan.result(), Progress.NONE);
  }
}
