package org.ellipsa.study.internal.report;

import java.util.Locale;
import org.ellipsa.study.internal.report.Cohort.Flag;

/** The small elements of the report's page. */
final class Html {
  private Html() {}

  static String paragraph(String style, String text) {
    return "<p class=\"" + style + "\">" + Escapes.html(text) + "</p>\n";
  }

  static String badge(Flag flag, String text) {
    return "<span class=\"badge " + style(flag) + "\">" + text + "</span> ";
  }

  static String style(Flag flag) {
    return flag.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
