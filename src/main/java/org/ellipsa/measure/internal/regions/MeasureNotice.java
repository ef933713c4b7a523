package org.ellipsa.measure.internal.regions;

import org.ellipsa.notice.Notice;

/** What measuring may tell. None of it bears on the scan itself. */
public enum MeasureNotice implements Notice.Kind {
  LABELS_MISPLACED,
  LABEL_WITHOUT_TISSUE,
  LABEL_PARTLY_OUTSIDE,
  LABEL_WITHOUT_NAME,
  NO_ESTIMATE,
  ESTIMATE_AT_NOISE_FLOOR,
  BUNDLE_PARTLY_OUTSIDE,
  NOT_ONE_BUNDLE;

  @Override
  public Notice.Severity severity() {
    return Notice.Severity.DOUBT;
  }
}
