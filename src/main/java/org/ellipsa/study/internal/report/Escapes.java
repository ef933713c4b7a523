package org.ellipsa.study.internal.report;

import java.util.regex.Pattern;
import org.ellipsa.measure.internal.regions.RegionCsv;

/** Words for a terminal, a page and a spreadsheet. File names stay text in all three. */
public final class Escapes {
  /** Control characters, and those that reverse the order of writing. */
  private static final Pattern UNSEEN =
      Pattern.compile("[\\p{Cc}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  private Escapes() {}

  public static String visible(String text) {
    return UNSEEN.matcher(text).replaceAll("\uFFFD");
  }

  public static String html(String text) {
    return visible(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** A relative path that a spreadsheet will not run, and that still leads to its file. */
  static String pathCell(String path) {
    return RegionCsv.asText(path).equals(path) ? path : "./" + path;
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
