package org.ellipsa.scan.internal.align;

import org.ellipsa.notice.Notice;
import org.ellipsa.notice.Notice.Severity;

/** What the user is told about registered, resampled and averaged images. */
public enum AlignmentNotice implements Notice.Kind {
  REGISTERED(Severity.NOTE),
  FIRST_VOLUME(Severity.NOTE),
  TRANSFORM_FORMAT(Severity.NOTE),
  TRANSFORM_FORMAT_ASSUMED(Severity.DOUBT),
  TRANSFORM_GRID_ASSUMED(Severity.DOUBT),
  TRANSFORM_MIRRORS(Severity.DOUBT),
  TRANSFORM_REVERSED(Severity.WARNING),
  TRANSFORM_MISFITS(Severity.DOUBT),
  INTERPOLATION_CHOSEN(Severity.NOTE),
  NOT_ALIGNED(Severity.DOUBT),
  MIXED_HISTORIES(Severity.DOUBT);

  private final Severity severity;

  AlignmentNotice(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
