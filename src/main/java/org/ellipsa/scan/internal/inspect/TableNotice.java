package org.ellipsa.scan.internal.inspect;

import org.ellipsa.notice.Notice;

/** What holding a table against its images can tell. */
public enum TableNotice implements Notice.Kind {
  FITTED(Notice.Severity.NOTE),
  COMPUTED_IMAGES(Notice.Severity.NOTE),
  ABOVE_MAX_B(Notice.Severity.NOTE),
  ZEROED_SIGNALS(Notice.Severity.NOTE),
  BLANK_IMAGES(Notice.Severity.WARNING),
  HIGH_SHELLS(Notice.Severity.WARNING),
  /** Head motion or the table may be at fault. Corrected images tell. */
  DOUBTFUL_SEQUENCE(Notice.Severity.WARNING),
  TABLE_OUT_OF_STEP(Notice.Severity.SERIOUS),
  WRONG_B_VALUES(Notice.Severity.SERIOUS),
  /** A refusal. */
  MAX_B_TOO_LOW(Notice.Severity.SERIOUS);

  private final Notice.Severity severity;

  TableNotice(Notice.Severity severity) {
    this.severity = severity;
  }

  @Override
  public Notice.Severity severity() {
    return severity;
  }
}
