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
    return Optional.of(SeriesOutput.corrected(result.scan()).reports().get(0).motionTableLegend());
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
    List<CorrectionReport> reports = SeriesOutput.corrected(scan).reports();
    // A table of zeros would pass for a head that lay still.
    if (reports.stream().noneMatch(CorrectionReport::isMotionMeasured)) {
      throw new FileException(
          scan.path(),
          "has no measured motion to write; correct its motion, or do without the table.");
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < reports.size(); i++) {
      String table = reports.get(i).motionTable(scan.correcting().names().get(i));
      text.append(i == 0 ? table : table.substring(table.indexOf('\n') + 1));
    }
    files.addText(out, text.toString());
    files.addText(files().get(1), reports.get(0).motionTableLegend());
    return List.of();
  }
}
