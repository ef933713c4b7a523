package org.ellipsa.study.internal.records;

import java.util.List;
import java.util.Objects;
import org.ellipsa.io.internal.dicom.DicomSeries;

/**
 * The diffusion series of a DICOM folder, stored as JSON under these names. It holds nothing that
 * was typed at the scanner.
 *
 * @param checksum of the folder's DICOM files; empty if it could not be listed
 * @param problem why it could not be listed, or empty
 */
public record SeriesList(int version, String checksum, List<Entry> series, String problem) {
  static final int VERSION = 1;

  /**
   * One series.
   *
   * @param weighted whether any of its images is diffusion-weighted
   * @param problem why it gives no tensors, or empty
   */
  public record Entry(String id, boolean weighted, String problem) {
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

  public static SeriesList of(String checksum, List<DicomSeries> series) {
    return new SeriesList(VERSION, checksum, series.stream().map(SeriesList::entry).toList(), "");
  }

  public static SeriesList failed(String problem) {
    return new SeriesList(VERSION, "", List.of(), problem);
  }

  private static Entry entry(DicomSeries series) {
    return new Entry(
        series.id(), series.weighted(), Objects.requireNonNullElse(series.problem(), ""));
  }
}
