package org.ellipsa.correct;

import org.ellipsa.notice.Notice;
import org.ellipsa.notice.Notice.Severity;

/** The kinds of notice about susceptibility distortion, joined series and Gibbs ringing. */
public enum SeriesNotice implements Notice.Kind {
  /** Susceptibility distortion was measured and corrected. */
  DISTORTION_CORRECTED(Severity.NOTE),
  /** There is no series of opposite phase encoding. */
  DISTORTION_REMAINS(Severity.NOTE),
  /** Several series were fitted as one scan. */
  SERIES_JOINED(Severity.NOTE),
  /** One file holds both polarities, and was taken as two series. */
  POLARITIES_SPLIT(Severity.NOTE),
  /** Gibbs ringing was removed. */
  RINGING_REMOVED(Severity.NOTE),
  /** Gibbs ringing was removed only in part, or not at all. */
  RINGING_REMAINS(Severity.DOUBT),
  /** The images contradict the phase encoding of the headers, and were followed. */
  POLARITY_CONTRADICTED(Severity.DOUBT),
  /** Two series share no contrast, so their brightness and polarity could not be compared. */
  SERIES_NOT_COMPARED(Severity.WARNING),
  /** The readout times of a pair differ too much to be believed. */
  READOUT_IMPLAUSIBLE(Severity.DOUBT),
  /** A series that was to measure the distortion does not have the opposite phase encoding. */
  NOT_REVERSED(Severity.WARNING),
  /** Series of unlike echo time were joined. */
  ECHO_TIMES_DIFFER(Severity.WARNING),
  /** Series that are distorted differently were fitted together as they are. */
  DISTORTIONS_DIFFER(Severity.WARNING);

  private final Severity severity;

  SeriesNotice(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
