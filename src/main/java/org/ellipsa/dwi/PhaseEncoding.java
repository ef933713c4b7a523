package org.ellipsa.dwi;

import java.util.Optional;

/**
 * The direction along which echo-planar images are distorted.
 *
 * @param axis the voxel axis, 0 to 2
 * @param sign 1 towards higher indices, −1 towards lower ones, and 0 if the scanner did not say
 */
public record PhaseEncoding(int axis, int sign) {
  private static final String AXES = "ijk";

  /**
   * Checks both numbers.
   *
   * @throws IllegalArgumentException if there is no such axis or sign
   */
  public PhaseEncoding {
    if (axis < 0 || axis > 2 || sign < -1 || sign > 1) {
      throw new IllegalArgumentException(
          "The phase-encoding axis must be 0, 1 or 2, and its sign -1, 0 or 1.");
    }
  }

  /** Reads BIDS's PhaseEncodingDirection, such as "j-"; empty for any other text. */
  public static Optional<PhaseEncoding> parse(String text) {
    return text.matches("[ijk]-?")
        ? Optional.of(new PhaseEncoding(AXES.indexOf(text.charAt(0)), text.length() == 1 ? 1 : -1))
        : Optional.empty();
  }

  /** As BIDS writes it. Without a sign, that is the axis alone. */
  @Override
  public String toString() {
    return AXES.charAt(axis) + (sign < 0 ? "-" : "");
  }
}
