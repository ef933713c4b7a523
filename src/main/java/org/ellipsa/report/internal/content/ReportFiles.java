package org.ellipsa.report.internal.content;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.dicom.Dcmtk;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Scan;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The files of a report.
 *
 * @param dicom the same pages as a DICOM object of the scan's patient and study; null for none
 */
public record ReportFiles(Path pdf, @Nullable Path dicom, boolean force) {
  /** Refuses bad names, and a DICOM file without dcmtk, before any long work. */
  public void check(InputFiles inputs) throws FileException {
    if (!ImagePaths.hasExtension(pdf, ".pdf")) {
      throw new FileException(pdf, "is not the name of a PDF file; end it in .pdf.");
    }
    OutputPlan plan = OutputPlan.sparing(inputs, force).file(pdf);
    (dicom == null ? plan : plan.file(dicom)).check();
    if (dicom != null) {
      Dcmtk.find(dicom);
    }
  }

  /** Writes both files or neither. */
  public void write(ReportSubject subject, Progress progress) throws FileException {
    Scan scan = subject.result().scan();
    check(scan.inputs());
    if (dicom != null && scan.dicomFile().isEmpty()) {
      throw new FileException(
          scan.path(),
          "is not DICOM, so it has no patient and study to file a report under; open the scanner's folder, or write the PDF alone.");
    }
    byte[] pages;
    try {
      pages = ReportPdf.of(subject, progress);
    } catch (IOException e) {
      throw FileErrors.writing(pdf, e);
    }
    Map<Path, AtomicWriter.Content> files = new LinkedHashMap<>();
    files.put(pdf, out -> out.write(pages));
    if (dicom != null) {
      byte[] object =
          Dcmtk.find(dicom)
              .encapsulate(
                  pages,
                  scan.dicomFile().orElseThrow(),
                  "Ellipsa: " + ReportPdf.TITLE + " (research use)");
      files.put(dicom, out -> out.write(object));
    }
    AtomicWriter.writeAll(files, force ? files.keySet() : Set.of());
  }
}
