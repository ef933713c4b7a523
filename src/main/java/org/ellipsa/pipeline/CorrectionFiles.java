package org.ellipsa.pipeline;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.SafeFile;

/** A scan's corrections in the forms that other pipelines read. */
public final class CorrectionFiles {
  private CorrectionFiles() {}

  /** What {@link #writeImages} creates: the NIfTI image, its .bval and its .bvec. */
  public static List<Path> ofImages(Path out) {
    return ImageWriter.diffusionFiles(out);
  }

  /** What {@link #writeMotion} creates: the table, and the JSON that states its axes and units. */
  public static List<Path> ofMotion(Path out) {
    return List.of(out, out.resolveSibling(out.getFileName() + ".json"));
  }

  /**
   * Writes the corrected images and their rotated gradients. What the fit left out is replaced by
   * the fit's prediction.
   *
   * @throws FileException also if the scan is not a corrected one
   */
  public static void writeImages(PreparedScan scan, Path out, boolean force) throws FileException {
    scan.image().inputs().check(ofImages(out));
    DiffusionImages images = scan.completedImages().orElseThrow(() -> uncorrected(scan));
    float[][] volumes = new float[images.count()][];
    Arrays.setAll(volumes, images::image);
    ImageWriter.writeDiffusion(images.grid(), volumes, images.table(), out, force, scan.workers());
  }

  /**
   * Writes the head's pose in each image as tab-separated text, with QSIPrep's column names.
   *
   * @throws FileException also if the scan's motion was not measured
   */
  public static void writeMotion(PreparedScan scan, Path out, boolean force) throws FileException {
    CorrectionReport report = measured(scan);
    List<Path> files = ofMotion(out);
    scan.image().inputs().check(files);
    SafeFile.check(files.get(1), force);
    SafeFile.writeText(out, force, report.motionTable(scan.image().name()));
    SafeFile.writeText(files.get(1), force, report.motionTableLegend());
  }

  /** A table of zeros would pass for a head that lay still. */
  private static CorrectionReport measured(PreparedScan scan) throws FileException {
    CorrectionReport report = scan.correction().orElseThrow(() -> uncorrected(scan));
    if (!report.isMotionMeasured()) {
      throw new FileException(
          scan.image().path(),
          "has no measured motion to write; correct its motion, or do without the table.");
    }
    return report;
  }

  private static FileException uncorrected(PreparedScan scan) {
    return new FileException(
        scan.image().path(),
        scan.image().isFitted()
            ? "was not corrected, so it has no corrected images or motion; add --corrections auto."
            : "holds tensors, so it has no corrected images or motion; give the raw images.");
  }
}
