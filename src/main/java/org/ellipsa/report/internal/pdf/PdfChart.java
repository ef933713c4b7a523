package org.ellipsa.report.internal.pdf;

import java.awt.Color;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.apache.pdfbox.pdmodel.PDPageContentStream;

/**
 * Curves over equal steps, from one named end to another.
 *
 * @param curves with NaN where a value is unknown
 */
public record PdfChart(String title, String start, String end, List<Curve> curves) {
  /** They stay apart for readers who confuse red and green (Okabe and Ito). */
  private static final List<Color> COLOURS =
      List.of(new Color(0x777777), new Color(0x0072B2), new Color(0xD55E00));

  private static final float HEIGHT = 130;
  private static final float AXIS = 28;
  private static final float GUTTER = 16;

  /** One named line. */
  public record Curve(String name, List<Double> values) {}

  /** Draws charts side by side, over one legend: they must have the same curves. */
  public static void addTo(PdfPages pages, String caption, List<PdfChart> charts)
      throws IOException {
    List<String> lines = pages.type().lines(caption, TextStyle.STRONG, PdfPages.WIDTH);
    float line = TextStyle.STRONG.leading();
    float top = pages.take(HEIGHT + (lines.size() + 2) * line);
    for (String text : lines) {
      pages
          .type()
          .draw(
              pages.page(), text, TextStyle.STRONG, PdfPages.MARGIN, top - TextStyle.STRONG.size());
      top -= line;
    }
    float width = (PdfPages.WIDTH + GUTTER) / charts.size();
    for (int i = 0; i < charts.size(); i++) {
      charts.get(i).draw(pages, PdfPages.MARGIN + i * width, top, width - GUTTER);
    }
    charts.get(0).legend(pages, top - HEIGHT - TextStyle.SMALL.size());
  }

  private void draw(PdfPages pages, float left, float top, float width) throws IOException {
    DoubleSummaryStatistics range =
        curves.stream()
            .flatMap(curve -> curve.values.stream())
            .mapToDouble(value -> value)
            .filter(Double::isFinite)
            .summaryStatistics();
    double most = range.getCount() == 0 ? 1 : Math.max(range.getMax(), 0.1);
    double step = Math.pow(10, Math.floor(Math.log10(most / 2.5)));
    step *= most / step > 12 ? 5 : most / step > 6 ? 2 : 1;
    int ticks = (int) Math.ceil(most / step);
    float line = TextStyle.SMALL.leading();
    float bottom = top - HEIGHT + 1.5f * line;
    float scale = (float) ((HEIGHT - 3.2f * line) / (ticks * step));
    Typesetter type = pages.type();
    type.draw(pages.page(), title, TextStyle.SMALL, left + AXIS, top - line);
    for (int tick = 0; tick <= ticks; tick++) {
      float y = bottom + (float) (tick * step * scale);
      String label = String.format(Locale.ROOT, step < 0.1 ? "%.2f" : "%.1f", tick * step);
      pages.line(left + AXIS, y, left + width, y, PdfPages.RULE, 0.4f);
      type.draw(
          pages.page(),
          label,
          TextStyle.SMALL,
          left + AXIS - 4 - type.width(label, TextStyle.SMALL),
          y - 3);
    }
    type.draw(pages.page(), start, TextStyle.SMALL, left + AXIS, bottom - line);
    type.draw(
        pages.page(),
        end,
        TextStyle.SMALL,
        left + width - type.width(end, TextStyle.SMALL),
        bottom - line);
    for (int i = 0; i < curves.size(); i++) {
      stroke(
          pages.page(), curves.get(i).values, colour(i), left + AXIS, bottom, width - AXIS, scale);
    }
  }

  private static void stroke(
      PDPageContentStream page,
      List<Double> values,
      Color colour,
      float left,
      float bottom,
      float width,
      float scale)
      throws IOException {
    if (values.stream().noneMatch(Double::isFinite)) {
      return;
    }
    page.setStrokingColor(colour);
    page.setLineWidth(1.1f);
    for (int i = 0; i < values.size(); i++) {
      float x = left + width * i / (values.size() - 1);
      float y = bottom + scale * (float) Math.max(0, values.get(i));
      if (Float.isFinite(y) && i > 0 && Double.isFinite(values.get(i - 1))) {
        page.lineTo(x, y);
      } else if (Float.isFinite(y)) {
        page.moveTo(x, y);
      }
    }
    page.stroke();
  }

  private void legend(PdfPages pages, float baseline) throws IOException {
    float x = PdfPages.MARGIN + AXIS;
    for (int i = 0; i < curves.size(); i++) {
      pages.line(x, baseline + 3, x + 14, baseline + 3, colour(i), 1.6f);
      pages.type().draw(pages.page(), curves.get(i).name, TextStyle.SMALL, x + 18, baseline);
      x += 18 + pages.type().width(curves.get(i).name, TextStyle.SMALL) + GUTTER;
    }
  }

  private static Color colour(int curve) {
    return COLOURS.get(curve % COLOURS.size());
  }
}
