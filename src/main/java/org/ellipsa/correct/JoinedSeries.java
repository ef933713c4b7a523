package org.ellipsa.correct;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ellipsa.correct.internal.resample.Completion;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** One or more series after their corrections, as one scan, with an account of them. */
public final class JoinedSeries {
  private final DiffusionImages images;
  private final boolean unchanged;
  private final List<CorrectionReport> reports;
  private final @Nullable Distortion distortion;
  private final List<Notice> notices;

  JoinedSeries(
      DiffusionImages images,
      boolean unchanged,
      List<CorrectionReport> reports,
      @Nullable Distortion distortion,
      List<Notice> notices) {
    this.images = images;
    this.unchanged = unchanged;
    this.reports = List.copyOf(reports);
    this.distortion = distortion;
    this.notices = List.copyOf(notices);
  }

  /**
   * The images of every fitted series in turn, on the first one's grid and in the pose of its first
   * b = 0 image, with each b-vector rotated to match. What the fit is better without is NaN.
   */
  public DiffusionImages images() {
    return images;
  }

  /** Whether the {@link #images} are those of the only fitted series, untouched. */
  public boolean isUnchanged() {
    return unchanged;
  }

  /** As {@link CorrectedImages#completed}. */
  public DiffusionImages completed(TensorField fit, Workers workers) {
    return Completion.of(images, fit, workers);
  }

  /**
   * One for each fitted series, or two if it held both polarities, in the sequence of the {@link
   * #images}. Poses are relative to the series' own first b = 0 image.
   */
  public List<CorrectionReport> reports() {
    return reports;
  }

  /** The corrections that changed any series. */
  public Set<Correction> applied() {
    Set<Correction> applied = EnumSet.noneOf(Correction.class);
    reports.forEach(report -> applied.addAll(report.applied()));
    return Collections.unmodifiableSet(applied);
  }

  /** Empty unless susceptibility distortion was corrected. */
  public Optional<Distortion> distortion() {
    return Optional.ofNullable(distortion);
  }

  /** All that was found and done, the findings of the {@link #reports} included. */
  public List<Notice> notices() {
    return notices;
  }
}
