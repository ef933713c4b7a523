package org.ellipsa.study.internal.records;

import java.util.List;
import java.util.Objects;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.ConvertedSeries;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.dicom.DicomSeries;

/**
 * The diffusion series of a DICOM folder, stored as JSON under these names. It holds nothing that
 * was typed at the scanner.
 *
 * @param checksum of the folder's DICOM files; empty if it must be listed again
 * @param patients how many the folder holds scans of
 * @param problem why it could not be listed, or empty
 */
public record SeriesList(
    int version, String checksum, int patients, List<Entry> series, String problem) {
  static final int VERSION = 2;

  /**
   * One series.
   *
   * @param weighted whether any of its images is diffusion-weighted
   * @param problem why it gives no tensors, or empty
   * @param visit the same number for all series of one study
   */
  public record Entry(String id, boolean weighted, String problem, int visit) {
    /** A damaged record must fail here, when it is read. */
    public Entry {
      Objects.requireNonNull(id);
      Objects.requireNonNull(problem);
    }
  }

  /** A damaged record must fail here, when it is read. */
  public SeriesList {
    Objects.requireNonNull(checksum);
    Objects.requireNonNull(problem);
    series = List.copyOf(series);
  }

  public static SeriesList of(String checksum, DicomFolder folder) throws FileException {
    List<ConvertedSeries> offered = folder.offered();
    List<String> visits = offered.stream().map(ConvertedSeries::study).distinct().toList();
    List<Entry> entries =
        offered.stream().map(each -> entry(each.series(), visits.indexOf(each.study()))).toList();
    return new SeriesList(VERSION, checksum, folder.patients(), entries, "");
  }

  public static SeriesList failed(String problem) {
    return new SeriesList(VERSION, "", 0, List.of(), problem);
  }

  private static Entry entry(DicomSeries series, int visit) {
    return new Entry(
        series.id(), series.weighted(), Objects.requireNonNullElse(series.problem(), ""), visit);
  }
}
