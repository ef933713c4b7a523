package org.ellipsa.filter.internal;

import org.ellipsa.notice.Notice;

/** What a filter tells the user. None of it lowers the trust in a scan, so all are notes. */
public enum FilterNotice implements Notice.Kind {
  /** Eigenvalues were out of range, as some are in every real scan. */
  REPAIRED_TENSORS,
  TOO_LITTLE_TISSUE,
  NOISE_FROM_TENSORS,
  THIN_TISSUE,
  SMOOTH_NOISE,
  HELD_BACK;

  @Override
  public Notice.Severity severity() {
    return Notice.Severity.NOTE;
  }
}
