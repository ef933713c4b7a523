package org.ellipsa.workspace.internal.structures;

/**
 * A named region or bundle.
 *
 * @param id stays the same through every change, and is unique in its set
 * @param colour opaque ARGB
 * @param shown whether it is drawn; a hidden one is still measured
 */
public record Structure(int id, String name, int colour, boolean shown, Definition definition) {
  public static final int LONGEST_NAME = 200;

  /** The name is cut to one line of limited length. */
  public Structure {
    name = shortened(name.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip(), LONGEST_NAME);
  }

  /** The first so many characters of a text, none of them cut in two. */
  public static String shortened(String text, int most) {
    int length = Math.min(most, text.codePointCount(0, text.length()));
    return text.substring(0, text.offsetByCodePoints(0, length)).strip();
  }

  public boolean isBundle() {
    return !(definition instanceof DrawnRegion);
  }

  /** "region" or "bundle". */
  public String kind() {
    return isBundle() ? "bundle" : "region";
  }

  public Structure withName(String other) {
    return new Structure(id, other, colour, shown, definition);
  }

  public Structure withColour(int other) {
    return new Structure(id, name, other, shown, definition);
  }

  public Structure withShown(boolean drawn) {
    return new Structure(id, name, colour, drawn, definition);
  }

  public Structure withDefinition(Definition other) {
    return new Structure(id, name, colour, shown, other);
  }
}
