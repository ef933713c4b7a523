package org.ellipsa.report.internal.pdf;

import java.awt.Color;

/** How text is set; the size is in points. */
public record TextStyle(float size, boolean bold, Color colour) {
  private static final Color INK = new Color(0x1F2328);

  public static final TextStyle TITLE = new TextStyle(18, true, INK);
  public static final TextStyle HEADING = new TextStyle(12.5f, true, INK);
  public static final TextStyle STRONG = new TextStyle(10, true, INK);
  public static final TextStyle BODY = new TextStyle(10, false, INK);
  public static final TextStyle SMALL = new TextStyle(8.5f, false, new Color(0x57606A));
  static final TextStyle CELL = new TextStyle(8.5f, false, INK);
  static final TextStyle COLUMN = new TextStyle(8.5f, true, INK);

  public TextStyle in(Color other) {
    return new TextStyle(size, bold, other);
  }

  float leading() {
    return 1.35f * size;
  }
}
