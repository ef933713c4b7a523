package org.ellipsa.correct;

import java.util.Locale;

/** One kind of fault in a raw scan that can be undone. */
public enum Correction {
  /** Rigid motion of the head between images. */
  MOTION,
  /** Shear and stretch along the phase-encoding axis, from eddy currents. */
  EDDY,
  /** Slices that lost their signal. */
  SLICES,
  /** Runs that were joined into one scan but differ in brightness. */
  GAIN;

  /** The word for it on the command line and in sidecars. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
