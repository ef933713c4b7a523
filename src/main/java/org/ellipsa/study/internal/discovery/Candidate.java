package org.ellipsa.study.internal.discovery;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file or folder of a study, and what discovery made of it.
 *
 * @param reason a sentence on why it is passed over, or on why it is bound to fail; else empty
 * @param skipped why it is passed over, if it is
 */
public record Candidate(Path file, Kind kind, String reason, @Nullable SkipReason skipped) {
  Candidate(Path file, Kind kind, String reason) {
    this(file, kind, reason, null);
  }

  /** What a candidate is taken for. */
  public enum Kind {
    TENSORS,
    /** Any member of dtifit's V1-3 and L1-3. */
    EIGEN_SET,
    DIFFUSION_IMAGES,
    /** A folder whose series are known only once it has been converted. */
    DICOM_FOLDER,
    PASSED_OVER
  }

  static Candidate taken(Path file, Kind kind) {
    return new Candidate(file, kind, "");
  }

  /** A diffusion scan that cannot be used. */
  static Candidate unusable(Path file, String reason) {
    return new Candidate(file, Kind.DIFFUSION_IMAGES, reason);
  }

  static Candidate passedOver(Path file, SkipReason reason) {
    return new Candidate(file, Kind.PASSED_OVER, reason.sentence(), reason);
  }

  boolean is(SkipReason why) {
    return skipped == why;
  }

  /** Whether it is a scan that the user's options leave out. */
  public boolean isLeftOutByChoice() {
    return is(SkipReason.NO_MATCH) || is(SkipReason.OTHER_SERIES);
  }

  /** Whether it will end as done or as failed. */
  public boolean isScan() {
    return kind != Kind.PASSED_OVER;
  }
}
