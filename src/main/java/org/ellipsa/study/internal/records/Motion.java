package org.ellipsa.study.internal.records;

import java.util.List;
import java.util.Locale;
import org.ellipsa.correct.CorrectionNotice;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.notice.Notice;

/** The part of a scan's verdict that is due to motion. It is stored under these names. */
public enum Motion {
  /** The file held tensors, or its motion was not to be corrected. */
  UNMEASURED,
  STILL,
  /** It was corrected, and is worth a look. */
  RESTLESS,
  /** Not to be trusted, even corrected. */
  TOO_RESTLESS;

  /** By the notices of the corrections. */
  public static Motion of(CorrectionReport report) {
    List<Notice> notices = report.findings();
    if (notices.stream().anyMatch(notice -> notice.is(CorrectionNotice.EXCESSIVE_MOTION))) {
      return TOO_RESTLESS;
    }
    if (notices.stream().anyMatch(notice -> notice.is(CorrectionNotice.MARKED_MOTION))) {
      return RESTLESS;
    }
    return report.isMotionMeasured() ? STILL : UNMEASURED;
  }

  /** As the summary has it. */
  public String word() {
    return this == UNMEASURED ? "" : name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
