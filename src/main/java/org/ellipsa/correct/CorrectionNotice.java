package org.ellipsa.correct;

import org.ellipsa.notice.Notice;
import org.ellipsa.notice.Notice.Severity;

/** The kinds of notice about a scan's artefacts. Their severities give the verdict on it. */
public enum CorrectionNotice implements Notice.Kind {
  /** Motion, eddy currents or both were corrected. */
  MOTION_CORRECTED(Severity.NOTE),
  /** Motion was measured, and was too small to correct. */
  NO_MOTION(Severity.NOTE),
  /** Slices with dropout were left out of the fit. */
  DROPOUT_LEFT_OUT(Severity.NOTE),
  /** Runs of different gain were scaled alike. */
  GAIN_CORRECTED(Severity.NOTE),
  /** Outliers were left out of the fit. */
  OUTLIERS_LEFT_OUT(Severity.NOTE),
  /** A drift of the signal was corrected. */
  DRIFT_CORRECTED(Severity.NOTE),
  /** The scan has too few slices to measure motion. */
  TOO_FEW_SLICES(Severity.DOUBT),
  /** The images show no shape by which motion could be measured. */
  NO_RIGID_SHAPE(Severity.DOUBT),
  /** A shell could not be registered to b = 0. */
  SHELL_NOT_REGISTERED(Severity.DOUBT),
  /** No shell has enough images to tell eddy currents from motion. */
  EDDY_NOT_MEASURED(Severity.DOUBT),
  /** A shell is too faint to align. */
  FAINT_SHELL(Severity.WARNING),
  /** Slices with dropout were interpolated, since the fit cannot do without their image. */
  DROPOUT_INTERPOLATED(Severity.WARNING),
  /** Slices with dropout were fitted as they are. */
  DROPOUT_UNCORRECTED(Severity.WARNING),
  /** Runs of different gain were fitted as they are. */
  GAIN_UNCORRECTED(Severity.WARNING),
  /** Outliers were fitted as they are. */
  OUTLIERS_UNCORRECTED(Severity.WARNING),
  /** A drift of the signal was left in. */
  DRIFT_UNCORRECTED(Severity.WARNING),
  /** Two b = 0 images differ in brightness, and nothing tells which is right. */
  UNLIKE_BASELINES(Severity.WARNING),
  /** The head moved by more than a usual voxel, or lost many slices. */
  MARKED_MOTION(Severity.WARNING),
  /** Enough outliers were left out to matter. */
  MANY_OUTLIERS(Severity.WARNING),
  /** Too many images are spoilt to trust the scan, even corrected. */
  EXCESSIVE_OUTLIERS(Severity.SERIOUS),
  /** The head moved too much to trust the scan, even corrected. */
  EXCESSIVE_MOTION(Severity.SERIOUS),
  /** The head turned so far that the rotated b-vectors give no tensor. */
  DEGENERATE_DIRECTIONS(Severity.SERIOUS);

  private final Severity severity;

  CorrectionNotice(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
