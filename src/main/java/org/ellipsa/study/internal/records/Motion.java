package org.ellipsa.study.internal.records;

import java.util.Locale;
import org.ellipsa.correct.CorrectionReport;

/** How still a subject lay, from the best to the worst. It is stored under these names. */
public enum Motion {
  /** The file held tensors, or its motion was not to be corrected. */
  UNMEASURED,
  STILL,
  /** It was corrected, and is worth a look. */
  RESTLESS,
  /** Not to be trusted, even corrected. */
  TOO_RESTLESS;

  /** In mm: a usual voxel, by which one tract takes another's place. */
  public static final double RESTLESS_DISPLACEMENT = 2;

  /** In per cent of all slices: about every other image of a whole brain has lost one. */
  public static final double RESTLESS_SLICES = 1;

  /** The verdict on a corrected scan. */
  public static Motion of(CorrectionReport report) {
    if (report.isTooRestless()) {
      return TOO_RESTLESS;
    }
    if (report.largestDisplacement() > RESTLESS_DISPLACEMENT
        || 100 * report.shareLeftOut() > RESTLESS_SLICES) {
      return RESTLESS;
    }
    return report.isMotionMeasured() ? STILL : UNMEASURED;
  }

  /** As the summary has it. */
  public String word() {
    return this == UNMEASURED ? "" : name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
