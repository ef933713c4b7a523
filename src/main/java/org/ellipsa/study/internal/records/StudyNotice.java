package org.ellipsa.study.internal.records;

import org.ellipsa.notice.Notice;
import org.ellipsa.notice.Notice.Severity;

/** What a study has to say of a scan, beyond the scan's own notices. */
public enum StudyNotice implements Notice.Kind {
  SCAN_FAILED(Severity.SERIOUS),
  PASSED_OVER(Severity.DOUBT),
  /** The output folder holds a result that this run did not make. */
  EARLIER_RESULT(Severity.DOUBT),
  HELD_OUT_GAIN(Severity.NOTE),
  FILTER_DOES_HARM(Severity.DOUBT);

  private final Severity severity;

  StudyNotice(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }

  /** A notice that is one whole sentence, such as a refusal's. */
  public Notice saying(String sentence) {
    return of(sentence.replaceFirst("\\.$", ""));
  }
}
