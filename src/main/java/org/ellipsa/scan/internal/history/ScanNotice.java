package org.ellipsa.scan.internal.history;

import org.ellipsa.notice.Notice;

/** What a scan's steps and its past can tell. */
public enum ScanNotice implements Notice.Kind {
  REVERSED_UNUSED(Notice.Severity.DOUBT),
  SERIES_GROUPED(Notice.Severity.NOTE),
  PARTNER_FOUND(Notice.Severity.NOTE),
  PARTNER_UNUSABLE(Notice.Severity.DOUBT),
  TABLE_UNTESTED(Notice.Severity.DOUBT),
  FILTERED_BEFORE(Notice.Severity.NOTE),
  UNKNOWN_HISTORY(Notice.Severity.NOTE),
  /** A sentence without a code, from an older sidecar or a program. */
  RECORDED_NOTE(Notice.Severity.NOTE),
  RECORDED_WARNING(Notice.Severity.DOUBT),
  NOT_A_HEAD(Notice.Severity.DOUBT),
  ALREADY_FILTERED(Notice.Severity.DOUBT),
  NO_IMAGES_TO_CORRECT(Notice.Severity.DOUBT),
  NOT_CORRECTED(Notice.Severity.WARNING),
  /** An older sidecar says that the head moved too much. */
  RECORDED_RESTLESS(Notice.Severity.SERIOUS);

  private final Notice.Severity severity;

  ScanNotice(Notice.Severity severity) {
    this.severity = severity;
  }

  @Override
  public Notice.Severity severity() {
    return severity;
  }
}
