package org.ellipsa.correct;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which corrections are asked for: none, a list, or those of a list that the data call for.
 * Immutable.
 */
public final class Corrections {
  /**
   * This release's usual corrections, each only where the data show that it is needed. The list
   * grows between releases, so store it {@linkplain #spelledOut spelled out}.
   */
  public static final Corrections AUTO =
      automatic(EnumSet.complementOf(EnumSet.of(Correction.GIBBS)));

  /** What "auto" meant in release 1.1, and still means in the files that it stored. */
  public static final Corrections AUTO_1_1 =
      automatic(EnumSet.of(Correction.MOTION, Correction.EDDY, Correction.SLICES, Correction.GAIN));

  /** Leaves the scan as it is. */
  public static final Corrections NONE = new Corrections(EnumSet.noneOf(Correction.class), false);

  private static final String AUTOMATIC_LIST = "auto:";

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

  /** Those of these corrections that the data call for. */
  public static Corrections automatic(Collection<Correction> kinds) {
    return kinds.isEmpty() ? NONE : new Corrections(EnumSet.copyOf(kinds), true);
  }

  /**
   * Reads "auto", "none", a list such as "motion,slices", or an automatic one such as
   * "auto:motion,slices", in either case.
   *
   * @throws IllegalArgumentException with a sentence that gives the choices
   */
  public static Corrections parse(String text) {
    String words = text.strip().toLowerCase(Locale.ROOT);
    if (words.startsWith(AUTOMATIC_LIST)) {
      return automatic(kinds(words.substring(AUTOMATIC_LIST.length()), text));
    }
    return switch (words) {
      case "auto" -> AUTO;
      case "none" -> NONE;
      default -> of(kinds(words, text));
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

  /** Text that {@link #parse} reads with the same meaning in every later release. */
  public String spelledOut() {
    return kinds.isEmpty()
        ? "none"
        : kinds.stream()
            .map(Correction::toString)
            .collect(Collectors.joining(",", automatic ? AUTOMATIC_LIST : "", ""));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Corrections that
        && automatic == that.automatic
        && kinds.equals(that.kinds);
  }

  @Override
  public int hashCode() {
    return spelledOut().hashCode();
  }

  /** The shortest text that {@link #parse} reads. */
  @Override
  public String toString() {
    return equals(AUTO) ? "auto" : spelledOut();
  }

  private static List<Correction> kinds(String list, String text) {
    return Arrays.stream(list.split(",", -1)).map(word -> kind(word, text)).toList();
  }

  private static Correction kind(String word, String text) {
    for (Correction kind : Correction.values()) {
      if (kind.toString().equals(word.strip())) {
        return kind;
      }
    }
    throw new IllegalArgumentException(
        "The corrections must be auto, none, or some of motion, eddy, slices, gain,"
            + " susceptibility, gibbs, drift and outliers with commas between them, not '"
            + text
            + "'.");
  }
}
