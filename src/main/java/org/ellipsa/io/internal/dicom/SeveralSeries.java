package org.ellipsa.io.internal.dicom;

import java.util.List;

/** The cause of the refusal of a folder in which the user must choose a series. */
public final class SeveralSeries extends Exception {
  private final transient List<DicomSeries> series;

  SeveralSeries(List<DicomSeries> series) {
    this.series = List.copyOf(series);
  }

  /** The usable series, by their numbers. */
  public List<DicomSeries> series() {
    return series;
  }
}
