package org.ellipsa.scan.internal.detect;

import org.ellipsa.notice.Notice;

/** What working out the order, frame, unit and foreground can tell. */
public enum ConventionNotice implements Notice.Kind {
  AUTOMATIC_FOREGROUND(Notice.Severity.NOTE),
  UNCONFIRMED_CONVENTION(Notice.Severity.DOUBT),
  /** The convention was unconfirmed in a result's own input. */
  INHERITED_DOUBT(Notice.Severity.DOUBT),
  UNUSUAL_UNIT(Notice.Severity.DOUBT),
  UNUSED_ORDER(Notice.Severity.DOUBT),
  UNUSED_MAX_B(Notice.Severity.DOUBT),
  /** The data contradict the header, and were followed. */
  CORRECTED_CONVENTION(Notice.Severity.WARNING),
  /** The data contradict an option, which was followed. */
  CONTRADICTED_OPTION(Notice.Severity.WARNING),
  /** A refusal. */
  NOT_TENSORS(Notice.Severity.SERIOUS);

  private final Notice.Severity severity;

  ConventionNotice(Notice.Severity severity) {
    this.severity = severity;
  }

  @Override
  public Notice.Severity severity() {
    return severity;
  }
}
