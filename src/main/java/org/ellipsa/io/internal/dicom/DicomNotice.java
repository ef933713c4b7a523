package org.ellipsa.io.internal.dicom;

import org.ellipsa.notice.Notice;
import org.ellipsa.notice.Notice.Severity;

/** What the files of a DICOM folder can give rise to. */
public enum DicomNotice implements Notice.Kind {
  /** Whole images, or slices at the edge, are lacking; the rest is in its place. */
  DICOM_FILES_MISSING(Severity.WARNING),
  /** Files that are cut short or malformed were left out. */
  DICOM_FILES_DAMAGED(Severity.WARNING),
  /** Second copies of files were left out. */
  DICOM_DUPLICATES(Severity.NOTE),
  /** The instance numbers could not order the slices, and their other attributes did. */
  DICOM_SORTED(Severity.NOTE),
  /** The slices have no positions to check. */
  DICOM_UNCHECKED(Severity.DOUBT),
  /** Another diffusion series of the folder gives no tensors. */
  DICOM_SERIES_UNUSABLE(Severity.DOUBT),
  /** The folder also holds other patients or other studies. */
  DICOM_MIXED_FOLDER(Severity.NOTE);

  private final Severity severity;

  DicomNotice(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
