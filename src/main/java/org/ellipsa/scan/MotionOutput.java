package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Progress;

/**
 * The head's pose in each image, as tab-separated text with its legend under BIDS's name and under
 * that of release 1.1.0.
 */
record MotionOutput(Path out) implements Output {
  @Override
  public List<Path> files() {
    return List.of(out, out.resolveSibling(ImagePaths.name(out) + ".json"));
  }

  @Override
  public Optional<String> bidsJson(Result result) throws FileException {
    return Optional.of(SeriesOutput.corrected(result.scan()).report().motionTableLegend());
  }

  @Override
  public void checkNames() throws FileException {
    if (!ImagePaths.hasExtension(out, ".tsv")) {
      throw new FileException(out, "is not the name of a table; end it in .tsv.");
    }
  }

  @Override
  public List<Notice> addTo(ResultFiles files, Result result, Progress progress)
      throws FileException {
    Scan scan = result.scan();
    CorrectionReport report = SeriesOutput.corrected(scan).report();
    // A table of zeros would pass for a head that lay still.
    if (!report.isMotionMeasured()) {
      throw new FileException(
          scan.path(),
          "has no measured motion to write; correct its motion, or do without the table.");
    }
    files.addText(out, report.motionTable(scan.name()));
    files.addText(files().get(1), report.motionTableLegend());
    return List.of();
  }
}
