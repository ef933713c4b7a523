package org.ellipsa.workspace.internal.structures;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The subject's left or right, as names tell it: "Left CST", "cst_L" or "ctx-lh-insula". */
public enum Hemisphere {
  LEFT("Left", List.of("left", "l", "lh")),
  RIGHT("Right", List.of("right", "r", "rh"));

  private static final Pattern WORD =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}])(?:left|right|[lr]h?)(?![\\p{L}\\p{N}])", Pattern.CASE_INSENSITIVE);

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> words;

  Hemisphere(String title, List<String> words) {
    this.title = title;
    this.words = words;
  }

  public String title() {
    return title;
  }

  public Hemisphere other() {
    return this == LEFT ? RIGHT : LEFT;
  }

  /** The side that a name tells; empty if it tells none, or both. */
  public static Optional<Hemisphere> of(String name) {
    List<Hemisphere> told = WORD.matcher(name).results().map(Hemisphere::of).distinct().toList();
    return told.size() == 1 ? Optional.of(told.get(0)) : Optional.empty();
  }

  /** The name with its words for the side turned to this one, in the same case. */
  public String in(String name) {
    return of(name).isEmpty() ? title + " " + name : WORD.matcher(name).replaceAll(this::wordFor);
  }

  /** What the names of a pair share, as "CST" of "Left CST" and "CST_R". */
  public static String without(String name) {
    return WORD.matcher(name)
        .replaceAll("")
        .replaceAll("\\(\\s*\\)", "")
        .replaceAll("[\\s_.,-]+", " ")
        .strip();
  }

  private static Hemisphere of(MatchResult word) {
    return LEFT.words.contains(word.group().toLowerCase(Locale.ROOT)) ? LEFT : RIGHT;
  }

  private String wordFor(MatchResult found) {
    String old = found.group();
    String word = words.get(of(found).words.indexOf(old.toLowerCase(Locale.ROOT)));
    String upper = word.toUpperCase(Locale.ROOT);
    if (old.equals(old.toUpperCase(Locale.ROOT))) {
      return upper;
    }
    return Character.isUpperCase(old.charAt(0)) ? upper.charAt(0) + word.substring(1) : word;
  }
}
