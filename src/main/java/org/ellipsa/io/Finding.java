package org.ellipsa.io;

import java.util.Locale;

/**
 * What was chosen for one part of a {@link Convention}, and why.
 *
 * @param choice the choice in plain words, as in "voxel axes with y flipped"
 * @param evidence one or two sentences for a user
 */
public record Finding(String choice, Basis basis, String evidence) {
  /** What a choice rests on. */
  public enum Basis {
    /** The data agree with the header, or the header was silent and the data are clear. */
    CONFIRMED,
    /** The data contradict the header, and were followed. */
    CORRECTED,
    /** The data cannot tell for sure. As a rule, the format's convention is then used. */
    UNCONFIRMED,
    /** Ellipsa's own record: a sidecar that matches the image, or a fit just made. */
    RECORDED,
    /** The user said so. */
    GIVEN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** False if the choice is only an assumption. */
  public boolean confirmed() {
    return basis != Basis.UNCONFIRMED;
  }
}
