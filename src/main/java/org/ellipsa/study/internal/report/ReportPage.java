package org.ellipsa.study.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ellipsa.io.Installation;
import org.ellipsa.render.Background;
import org.ellipsa.render.ColourScale;
import org.ellipsa.render.Thumbnail;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.report.Cohort.Flag;

/** The page for quality control: one file, with no scripts and nothing to fetch. */
public final class ReportPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy"
       content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Ellipsa: quality control</title>
      """;

  private static final int MOST_UNFOLDED = 3;

  private final Cohort cohort;
  private final RecordStore store;
  private final Writer page;

  private ReportPage(Cohort cohort, RecordStore store, Writer page) {
    this.cohort = cohort;
    this.store = store;
    this.page = page;
  }

  /** Holds only one scan's pictures in memory at a time. */
  public static void write(Cohort cohort, RecordStore store, OutputStream out) throws IOException {
    try (Writer page = new OutputStreamWriter(out, UTF_8);
        InputStream style = ReportPage.class.getResourceAsStream("report.css")) {
      page.write(HEAD);
      page.write("<style>\n" + new String(Objects.requireNonNull(style).readAllBytes(), UTF_8));
      page.write("</style>\n");
      new ReportPage(cohort, store, page).body();
    }
  }

  private void body() throws IOException {
    List<Outcome> outcomes = cohort.byUrgency();
    page.write(
        "<header><h1>Quality control of " + Escapes.count(outcomes.size(), "scan") + "</h1><p>");
    for (Flag flag : Flag.values()) {
      if (cohort.count(flag) > 0) {
        String badge = badge(flag, cohort.count(flag) + " " + flag.counted);
        page.write(flag == Flag.PASSED_OVER ? "<a href=\"#passed\">" + badge + "</a>" : badge);
      }
    }
    page.write("</p></header>\n");
    paragraphs("caution", cohort.cautions());
    if (cohort.values(Metric.TISSUE_ML).length >= Cohort.FEWEST) {
      page.write(DotPlots.of(cohort, outcomes));
    } else {
      page.write("<p>It takes " + Cohort.FEWEST + " finished scans to tell an unusual one.</p>\n");
    }
    key();
    for (int place = 0; place < outcomes.size(); place++) {
      card(outcomes.get(place), place);
    }
    passedOver();
    page.write("<footer>Ellipsa " + Escapes.html(Installation.version()));
    page.write(". Research software, not a medical device.</footer>\n</html>\n");
  }

  /** Folded away by reason, since a converter leaves several such files beside every scan. */
  private void passedOver() throws IOException {
    Map<String, List<Outcome>> byReason =
        cohort.passedOver().stream()
            .collect(
                Collectors.groupingBy(
                    each -> String.join(" ", each.warnings()), TreeMap::new, Collectors.toList()));
    if (byReason.isEmpty()) {
      return;
    }
    page.write("<section id=\"passed\" class=\"passed\"><h2>Passed over</h2>\n");
    for (Map.Entry<String, List<Outcome>> group : byReason.entrySet()) {
      List<Outcome> files = group.getValue();
      page.write(files.size() > MOST_UNFOLDED ? "<details>" : "<details open>");
      page.write("<summary>" + badge(Flag.PASSED_OVER, String.valueOf(files.size())));
      page.write(Escapes.html(group.getKey()) + "</summary><ul>\n");
      for (Outcome file : files) {
        page.write("<li>" + Escapes.html(file.input()) + "</li>\n");
      }
      page.write("</ul></details>\n");
    }
    page.write("</section>\n");
  }

  private void key() throws IOException {
    ColourScale scale = Thumbnail.scale(Background.RESIDUAL);
    String colours =
        IntStream.rangeClosed(0, 12)
            .mapToObj(stop -> "#%06x".formatted(scale.colourAt(stop / 12.0) & 0xFFFFFF))
            .collect(Collectors.joining(","));
    page.write(
        """
        <section class="key">
        <p><b>Before and after</b> the filter, as colour FA in the middle slice:
         <span class="x">left–right</span> <span class="y">front–back</span>
         <span class="z">up–down</span>. In an axial slice the subject’s right is on the left.</p>
        <p><b>Residual</b> is the share of each tensor that was removed:
         <span class="scale">%s<i style="background:linear-gradient(90deg,%s)"></i>%s %%</span>.
         It should be grain, darker in fluid. Where it traces a tract, anatomy may have been smoothed.</p>
        </section>
        """
            .formatted(scale.labelAt(0), colours, scale.labelAt(1)));
  }

  private void card(Outcome outcome, int place) throws IOException {
    Flag flag = cohort.flag(outcome);
    page.write("<article id=\"scan-" + place + "\" class=\"" + style(flag) + "\"><h2>");
    page.write(badge(flag, flag.label));
    page.write("<bdi>" + Escapes.html(outcome.input()) + "</bdi></h2>\n");
    paragraphs("warning", outcome.restlessness().stream().toList());
    paragraphs("warning", outcome.warnings());
    if (outcome.isDone()) {
      page.write("<div class=\"evidence\"><div class=\"scan\"><div class=\"pictures\">");
      picture(outcome, RecordStore.Picture.BEFORE, "Before");
      picture(outcome, RecordStore.Picture.AFTER, "After");
      picture(outcome, RecordStore.Picture.RESIDUAL, "Residual");
      page.write("</div>\n");
      paragraphs("notice", outcome.notices());
      String program = "Made by Ellipsa " + outcome.request().program();
      paragraphs("notice", List.of("Settings: " + outcome.settings() + ". " + program + "."));
      page.write("</div>\n");
      measures(outcome);
      page.write("</div>\n");
    }
    page.write("</article>\n");
  }

  private void paragraphs(String style, List<String> sentences) throws IOException {
    for (String sentence : sentences) {
      page.write("<p class=\"" + style + "\">" + Escapes.html(sentence) + "</p>\n");
    }
  }

  private void picture(Outcome outcome, RecordStore.Picture which, String caption)
      throws IOException {
    Path file = store.picture(outcome.result(), which);
    page.write("<figure><div>");
    if (Files.isReadable(file)) {
      page.write(
          String.format(
              Locale.ROOT,
              "<img alt=\"%s\" style=\"width:%.1f%%;height:%.1f%%\" src=\"data:image/png;base64,%s\">",
              caption,
              94 * Math.min(1, outcome.aspect()),
              94 * Math.min(1, 1 / outcome.aspect()),
              Base64.getEncoder().encodeToString(Files.readAllBytes(file))));
    }
    page.write("</div><figcaption>" + caption + "</figcaption></figure>");
  }

  private void measures(Outcome outcome) throws IOException {
    page.write("<table><tr><td><th scope=\"col\">This scan<th scope=\"col\">Study median");
    List<Metric> unusual = cohort.unusual(outcome);
    for (Metric metric : Metric.values()) {
      double value = outcome.value(metric);
      double median = cohort.median(metric);
      if (Double.isNaN(median)) {
        continue;
      }
      boolean outlier = unusual.contains(metric);
      page.write(outlier ? "<tr class=\"unusual\">" : "<tr>");
      page.write("<th scope=\"row\">" + metric.label() + "<td>");
      page.write(outlier ? (value > median ? "▲ " : "▼ ") : "");
      page.write(metric.show(value) + "<td>" + metric.show(median));
    }
    page.write("</table>");
  }

  private static String badge(Flag flag, String text) {
    return "<span class=\"badge " + style(flag) + "\">" + text + "</span> ";
  }

  private static String style(Flag flag) {
    return flag.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
