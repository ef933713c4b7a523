package org.ellipsa.correct;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which corrections are asked for: those that the data call for, none, or a list. Immutable. */
public final class Corrections {
  /** Each correction, but only where the data show that it is needed. */
  public static final Corrections AUTO = new Corrections(EnumSet.allOf(Correction.class), true);

  /** Leaves the scan as it is. */
  public static final Corrections NONE = new Corrections(EnumSet.noneOf(Correction.class), false);

  private final Set<Correction> kinds;
  private final boolean automatic;

  private Corrections(Set<Correction> kinds, boolean automatic) {
    this.kinds = kinds;
    this.automatic = automatic;
  }

  /** These corrections and no others. Motion and eddy currents are undone however small. */
  public static Corrections of(Collection<Correction> kinds) {
    return kinds.isEmpty() ? NONE : new Corrections(EnumSet.copyOf(kinds), false);
  }

  /**
   * Reads "auto", "none", or a list such as "motion,slices", in either case.
   *
   * @throws IllegalArgumentException with a sentence that gives the choices
   */
  public static Corrections parse(String text) {
    String words = text.strip().toLowerCase(Locale.ROOT);
    return switch (words) {
      case "auto" -> AUTO;
      case "none" -> NONE;
      default -> of(Arrays.stream(words.split(",", -1)).map(word -> kind(word, text)).toList());
    };
  }

  /** Whether a correction may be made. */
  public boolean includes(Correction kind) {
    return kinds.contains(kind);
  }

  /** Whether the data decide which corrections are made. */
  public boolean isAutomatic() {
    return automatic;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Corrections that
        && automatic == that.automatic
        && kinds.equals(that.kinds);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The text that {@link #parse} reads. */
  @Override
  public String toString() {
    if (automatic) {
      return "auto";
    }
    return kinds.isEmpty()
        ? "none"
        : kinds.stream().map(Correction::toString).collect(Collectors.joining(","));
  }

  private static Correction kind(String word, String text) {
    for (Correction kind : Correction.values()) {
      if (kind.toString().equals(word.strip())) {
        return kind;
      }
    }
    throw new IllegalArgumentException(
        "The corrections must be auto, none, or some of motion, eddy, slices and gain"
            + " with commas between them, not '"
            + text
            + "'.");
  }
}
