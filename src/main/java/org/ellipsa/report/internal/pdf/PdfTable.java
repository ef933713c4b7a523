package org.ellipsa.report.internal.pdf;

import java.io.IOException;
import java.util.List;

/**
 * Names in a first column, and numbers in the others. Its titles are repeated on every page.
 *
 * @param rows each with a cell for each title
 */
public record PdfTable(List<String> titles, List<List<String>> rows) {
  private static final float PADDING = 3;
  private static final float WIDEST_NUMBERS = 95;
  private static final float NARROWEST_NAMES = 120;

  public void addTo(PdfPages pages) throws IOException {
    for (int i = 0; i < rows.size(); i++) {
      float height = height(pages, rows.get(i), TextStyle.CELL);
      if (i == 0 || !pages.fits(height)) {
        float head = height(pages, titles, TextStyle.COLUMN);
        float top = pages.take(head + height);
        draw(pages, titles, TextStyle.COLUMN, top);
        draw(pages, rows.get(i), TextStyle.CELL, top - head);
      } else {
        draw(pages, rows.get(i), TextStyle.CELL, pages.take(height));
      }
    }
    pages.take(pages.fits(2 * PADDING) ? 2 * PADDING : 0);
  }

  private float width(int column) {
    int numbers = titles.size() - 1;
    float each =
        Math.min(WIDEST_NUMBERS, (PdfPages.WIDTH - NARROWEST_NAMES) / Math.max(1, numbers));
    return column == 0 ? PdfPages.WIDTH - numbers * each : each;
  }

  private List<String> lines(PdfPages pages, List<String> cells, int column, TextStyle style)
      throws IOException {
    return pages.type().lines(cells.get(column), style, width(column) - PADDING);
  }

  private float height(PdfPages pages, List<String> cells, TextStyle style) throws IOException {
    int lines = 1;
    for (int column = 0; column < cells.size(); column++) {
      lines = Math.max(lines, lines(pages, cells, column, style).size());
    }
    return lines * style.leading() + PADDING;
  }

  private void draw(PdfPages pages, List<String> cells, TextStyle style, float top)
      throws IOException {
    float left = PdfPages.MARGIN;
    for (int column = 0; column < cells.size(); column++) {
      float baseline = top - PADDING / 2 - style.size();
      for (String line : lines(pages, cells, column, style)) {
        float x = column == 0 ? left : left + width(column) - pages.type().width(line, style);
        pages.type().draw(pages.page(), line, style, x, baseline);
        baseline -= style.leading();
      }
      left += width(column);
    }
    float bottom = top - height(pages, cells, style);
    pages.line(PdfPages.MARGIN, bottom, left, bottom, PdfPages.RULE, style.bold() ? 1 : 0.4f);
  }
}
