package org.ellipsa.correct;

/** How the phase encoding of one series compares with that of another, going by their images. */
public enum Polarity {
  /** Along one axis, in opposite directions: the pair measures the distortion. */
  OPPOSITE,
  /** The same: both are distorted alike. */
  ALIKE,
  /** One head, distorted along different axes, or turned far between the series. */
  NEITHER,
  /** The series do not show the same head. */
  OTHER_HEAD
}
