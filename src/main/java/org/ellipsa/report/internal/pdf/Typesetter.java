package org.ellipsa.report.internal.pdf;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.io.InputStream;
import java.text.Bidi;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;

/**
 * Sets lines of text in any script. Latin, Greek and Cyrillic use the font that comes with PDFBox.
 * Java shapes the others in this computer's fonts, and their outlines get {@link HiddenText}.
 */
final class Typesetter {
  static {
    // Before any AWT class loads, or it looks for a screen and fails on a stale DISPLAY.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /** The stroke that makes text bold, as a share of its size. */
  private static final float BOLD_STROKE = 0.035f;

  /** In points: how far outlines may stray from their curves. */
  private static final double FLATNESS = 0.01;

  private final PDDocument document;
  private final PDType0Font font;
  private final CmapLookup glyphs;

  /** A stretch of one direction that is all in the font, or all shaped. */
  private record Run(String text, boolean shaped, boolean rightToLeft) {}

  Typesetter(PDDocument document) throws IOException {
    this.document = document;
    try (InputStream in = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FONT))) {
      TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(in));
      // A ligature would be copied as one character.
      face.setEnableGsub(false);
      glyphs = face.getUnicodeCmapLookup();
      font = PDType0Font.load(document, face, true);
    }
  }

  float width(String text, TextStyle style) throws IOException {
    float width = 0;
    for (Run run : runs(text)) {
      width += width(run, style);
    }
    return width;
  }

  /** Cuts text into lines where its language allows, or anywhere in a word that is too long. */
  List<String> lines(String text, TextStyle style, float width) throws IOException {
    String plain = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ").strip();
    List<String> lines = new ArrayList<>();
    for (int start = 0; start < plain.length(); ) {
      int end = fitting(plain, start, BreakIterator.getLineInstance(Locale.ROOT), style, width);
      if (end == start) {
        end =
            Math.max(
                plain.offsetByCodePoints(start, 1),
                fitting(
                    plain, start, BreakIterator.getCharacterInstance(Locale.ROOT), style, width));
      }
      lines.add(plain.substring(start, end).stripTrailing());
      start = end;
    }
    return lines;
  }

  /** Draws one line from the left end of its baseline. */
  void draw(PDPageContentStream page, String text, TextStyle style, float left, float y)
      throws IOException {
    page.setNonStrokingColor(style.colour());
    page.setStrokingColor(style.colour());
    page.setLineWidth(BOLD_STROKE * style.size());
    float x = left;
    for (Run run : runs(text)) {
      float width = width(run, style);
      if (run.shaped) {
        outline(page, run, style, x, y);
        String visual =
            run.rightToLeft ? new StringBuilder(run.text).reverse().toString() : run.text;
        HiddenText.show(document, page, visual.codePoints().toArray(), x, y, width, style.size());
      } else {
        page.beginText();
        page.setFont(font, style.size());
        page.setRenderingMode(style.bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
        page.newLineAtOffset(x, y);
        page.showText(run.text);
        page.endText();
      }
      x += width;
    }
  }

  private int fitting(String text, int start, BreakIterator breaks, TextStyle style, float width)
      throws IOException {
    breaks.setText(text);
    int end = start;
    for (int next = breaks.following(start);
        next != BreakIterator.DONE
            && width(text.substring(start, next).stripTrailing(), style) <= width;
        next = breaks.next()) {
      end = next;
    }
    return end;
  }

  private float width(Run run, TextStyle style) throws IOException {
    return run.shaped
        ? layout(run, style).getAdvance()
        : font.getStringWidth(run.text) * style.size() / 1000;
  }

  /** From left to right. */
  private List<Run> runs(String text) {
    Bidi bidi = new Bidi(text, Bidi.DIRECTION_LEFT_TO_RIGHT);
    Integer[] order = IntStream.range(0, bidi.getRunCount()).boxed().toArray(Integer[]::new);
    byte[] levels = new byte[order.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) bidi.getRunLevel(i);
    }
    Bidi.reorderVisually(levels, 0, order, 0, order.length);
    List<Run> runs = new ArrayList<>();
    for (int index : order) {
      String part = text.substring(bidi.getRunStart(index), bidi.getRunLimit(index));
      if (bidi.getRunLevel(index) % 2 == 1) {
        runs.add(new Run(part, true, true));
        continue;
      }
      for (int from = 0, to = 0; from < part.length(); from = to) {
        boolean shaped = isShaped(part.codePointAt(from));
        while (to < part.length() && isShaped(part.codePointAt(to)) == shaped) {
          to = part.offsetByCodePoints(to, 1);
        }
        runs.add(new Run(part.substring(from, to), shaped, false));
      }
    }
    return runs;
  }

  private boolean isShaped(int character) {
    return glyphs.getGlyphId(character) == 0;
  }

  private static TextLayout layout(Run run, TextStyle style) {
    Font system =
        new Font(Font.SANS_SERIF, style.bold() ? Font.BOLD : Font.PLAIN, 1)
            .deriveFont(style.size());
    return new TextLayout(run.text, system, new FontRenderContext(null, true, true));
  }

  private static void outline(PDPageContentStream page, Run run, TextStyle style, float x, float y)
      throws IOException {
    PathIterator path =
        layout(run, style)
            .getOutline(null)
            .getPathIterator(new AffineTransform(1, 0, 0, -1, x, y), FLATNESS);
    if (path.isDone()) {
      return;
    }
    for (float[] point = new float[6]; !path.isDone(); path.next()) {
      switch (path.currentSegment(point)) {
        case PathIterator.SEG_MOVETO -> page.moveTo(point[0], point[1]);
        case PathIterator.SEG_LINETO -> page.lineTo(point[0], point[1]);
        default -> page.closePath();
      }
    }
    page.fill();
  }
}
