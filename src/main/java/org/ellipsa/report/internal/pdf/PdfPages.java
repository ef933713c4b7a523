package org.ellipsa.report.internal.pdf;

import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.ellipsa.internal.fault.Release;
import org.jspecify.annotations.Nullable;

/**
 * A4 pages that are filled from the top down. The file holds no date, so the same report gives the
 * same bytes.
 */
public final class PdfPages implements AutoCloseable {
  static final Color RULE = new Color(0xD0D7DE);

  /** In points, as are all lengths here. */
  static final float MARGIN = 50;

  static final float WIDTH = PDRectangle.A4.getWidth() - 2 * MARGIN;
  private static final float GAP = 5;
  private static final float INDENT = 12;

  /** A heading needs this much of its section under it. */
  private static final float UNDER_HEADING = 45;

  private final PDDocument document = new PDDocument();
  private final Typesetter type = new Typesetter(document);
  private PDPageContentStream page;
  private float y;

  /** A heading waits for what follows it, so that both are on one page. */
  private @Nullable String heading;

  public PdfPages(String title) throws IOException {
    document.getDocumentInformation().setTitle(title);
    document.getDocumentInformation().setCreator(Release.program());
    document.setDocumentId((long) title.hashCode());
    page = newPage();
  }

  public void heading(String text) {
    heading = text;
  }

  public void paragraph(String text, TextStyle style) throws IOException {
    flow("", text, style);
  }

  public void item(String text, TextStyle style) throws IOException {
    flow("•", text, style);
  }

  /** A PNG picture as wide as the text. */
  public void picture(byte[] png) throws IOException {
    PDImageXObject image = PDImageXObject.createFromByteArray(document, png, "figure");
    float height = WIDTH * image.getHeight() / image.getWidth();
    float top = take(height + GAP);
    page.drawImage(image, MARGIN, top - height, WIDTH, height);
  }

  /** Adds a footer to every page, and returns the file. */
  public byte[] finish(String footer) throws IOException {
    page.close();
    int count = document.getNumberOfPages();
    for (int i = 0; i < count; i++) {
      try (PDPageContentStream foot =
          new PDPageContentStream(
              document, document.getPage(i), PDPageContentStream.AppendMode.APPEND, true, true)) {
        String number = "Page " + (i + 1) + " of " + count;
        type.draw(foot, footer, TextStyle.SMALL, MARGIN, MARGIN / 2);
        type.draw(
            foot,
            number,
            TextStyle.SMALL,
            MARGIN + WIDTH - type.width(number, TextStyle.SMALL),
            MARGIN / 2);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    document.save(bytes);
    return bytes.toByteArray();
  }

  @Override
  public void close() throws IOException {
    document.close();
  }

  Typesetter type() {
    return type;
  }

  PDPageContentStream page() {
    return page;
  }

  boolean fits(float height) {
    return y - height >= MARGIN;
  }

  /** Takes a height on this page or the next, and returns its top. */
  float take(float height) throws IOException {
    String waiting = heading;
    heading = null;
    if (waiting != null) {
      makeRoom(2 * TextStyle.HEADING.leading() + Math.max(height, UNDER_HEADING));
      y -= TextStyle.HEADING.leading() / 2;
      paragraph(waiting, TextStyle.HEADING);
    }
    makeRoom(height);
    y -= height;
    return y + height;
  }

  void makeRoom(float height) throws IOException {
    if (!fits(height)) {
      page.close();
      page = newPage();
    }
  }

  void line(float x0, float y0, float x1, float y1, Color colour, float thickness)
      throws IOException {
    page.setStrokingColor(colour);
    page.setLineWidth(thickness);
    page.moveTo(x0, y0);
    page.lineTo(x1, y1);
    page.stroke();
  }

  private void flow(String mark, String text, TextStyle style) throws IOException {
    float indent = mark.isEmpty() ? 0 : INDENT;
    List<String> lines = type.lines(text, style, WIDTH - indent);
    for (int i = 0; i < lines.size(); i++) {
      float baseline = take(style.leading()) - style.size();
      if (i == 0 && !mark.isEmpty()) {
        type.draw(page, mark, style, MARGIN, baseline);
      }
      type.draw(page, lines.get(i), style, MARGIN + indent, baseline);
    }
    y -= mark.isEmpty() ? GAP : GAP / 2;
  }

  private PDPageContentStream newPage() throws IOException {
    PDPage added = new PDPage(PDRectangle.A4);
    document.addPage(added);
    y = PDRectangle.A4.getHeight() - MARGIN;
    return new PDPageContentStream(document, added);
  }
}
