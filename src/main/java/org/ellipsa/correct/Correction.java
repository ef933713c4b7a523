package org.ellipsa.correct;

import java.util.Locale;

/** One kind of artefact in a raw scan that can be corrected. */
public enum Correction {
  /** Rigid motion of the head between images. */
  MOTION("head motion"),
  /** Shear and stretch along the phase-encoding axis, from eddy currents. */
  EDDY("eddy currents"),
  /** Slice dropout: a few neighbouring slices that are darker than those beside them. */
  SLICES("slice dropout"),
  /** Runs that were joined into one scan but differ in receiver gain. */
  GAIN("runs of different gain"),
  /** Distortion along the phase-encoding axis, measured from a scan of opposite polarity. */
  SUSCEPTIBILITY("susceptibility distortion"),
  /** Gibbs ringing beside sharp edges. */
  GIBBS("Gibbs ringing"),
  /** A slow change of the signal over the scan. */
  DRIFT("signal drift"),
  /** Images, slices or regions whose signal is far from what the other images predict. */
  OUTLIERS("outliers");

  private final String description;

  Correction(String description) {
    this.description = description;
  }

  /** The artefact's name within a sentence, such as "head motion". */
  public String description() {
    return description;
  }

  /** The word for it on the command line and in sidecars. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
