package org.ellipsa.render.internal.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The text of a figure. Each line is placed by its vertical middle. */
final class Lettering {

  private static final Color SHADE = new Color(0, 0, 0, 190);

  private final Graphics2D graphics;
  private final int em;
  private final Font plain;
  final Paper paper;

  Lettering(Graphics2D graphics, int em, Paper paper) {
    this.paper = paper;
    this.graphics = graphics;
    this.em = em;
    this.plain = new Font(Font.SANS_SERIF, Font.PLAIN, em);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    try {
      graphics.getFontMetrics(plain).charWidth('A');
    } catch (InternalError | LinkageError | RuntimeException e) {
      // Each of these is how some Java runtime reports a bare server.
      throw new UncheckedIOException(
          new IOException(
              "A figure needs a font and this computer has none; install fontconfig and a font such as DejaVu.",
              e));
    }
  }

  void title(String text, double x, double y, double width) {
    draw(text, plain.deriveFont(Font.BOLD, 1.2f * em), paper.strong(), x, y, 0.5, width);
  }

  /** Small text; {@code anchor} is 0 if x is its left end, 0.5 its middle and 1 its right end. */
  void note(String text, double x, double y, double anchor, double width) {
    draw(text, small(), paper.muted(), x, y, anchor, width);
  }

  /** A note cut between its words into lines that fit a width; none if it is empty. */
  List<String> wrapped(String note, double width) {
    FontMetrics metrics = graphics.getFontMetrics(small());
    List<String> lines = new ArrayList<>();
    for (String word : note.isEmpty() ? new String[0] : note.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && metrics.stringWidth(lines.get(last) + " " + word) <= width) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }

  private Font small() {
    return plain.deriveFont(0.85f * em);
  }

  /** A letter on a dark spot, which stays legible over glyphs. */
  void badge(String letter, double x, double y) {
    graphics.setColor(SHADE);
    graphics.fill(new Ellipse2D.Double(x - 0.8 * em, y - 0.8 * em, 1.6 * em, 1.6 * em));
    draw(letter, plain.deriveFont(Font.BOLD), Paper.DARK.strong(), x, y, 0.5, 2 * em);
  }

  private void draw(
      String text, Font font, Color colour, double x, double y, double anchor, double width) {
    graphics.setFont(font);
    graphics.setColor(colour);
    FontMetrics metrics = graphics.getFontMetrics();
    String shown = shortened(text.replaceAll("\\p{Cntrl}", " "), metrics, width);
    graphics.drawString(
        shown,
        (float) (x - anchor * metrics.stringWidth(shown)),
        (float) (y + 0.36 * font.getSize2D()));
  }

  /** Drops the middle of a line that is too long: file names differ at their ends. */
  private static String shortened(String text, FontMetrics metrics, double width) {
    int[] letters = text.codePoints().toArray();
    String shown = text;
    for (int kept = letters.length / 2; kept > 0 && metrics.stringWidth(shown) > width; kept--) {
      shown = new String(letters, 0, kept) + "…" + new String(letters, letters.length - kept, kept);
    }
    return shown;
  }
}
