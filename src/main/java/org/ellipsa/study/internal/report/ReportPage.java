package org.ellipsa.study.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.render.Background;
import org.ellipsa.render.internal.figure.SliceThumbnail;
import org.ellipsa.render.internal.scene.ColourBar;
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
        String badge = Html.badge(flag, cohort.count(flag) + " " + flag.counted);
        page.write(flag == Flag.PASSED_OVER ? "<a href=\"#passed\">" + badge + "</a>" : badge);
      }
    }
    page.write("</p></header>\n");
    for (String caution : cohort.cautions()) {
      page.write(Html.paragraph("caution", caution));
    }
    page.write(cohort.note().map(note -> Html.paragraph("note", note)).orElse(""));
    if (cohort.values(Metric.TISSUE_ML).length >= Cohort.FEWEST) {
      page.write(DotPlots.of(cohort, outcomes));
    } else {
      page.write("<p>It takes " + Cohort.FEWEST + " finished scans to tell an unusual one.</p>\n");
    }
    key();
    for (int place = 0; place < outcomes.size(); place++) {
      new ScanCard(outcomes.get(place), cohort, store, page).write(place);
    }
    methods();
    passedOver();
    page.write("<footer>Ellipsa " + Escapes.html(Release.version()));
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
      page.write("<summary>" + Html.badge(Flag.PASSED_OVER, String.valueOf(files.size())));
      page.write(Escapes.html(group.getKey()) + "</summary><ul>\n");
      for (Outcome file : files) {
        page.write("<li>" + Escapes.html(file.input()) + "</li>\n");
      }
      page.write("</ul></details>\n");
    }
    page.write("</section>\n");
  }

  private void key() throws IOException {
    ColourBar scale = SliceThumbnail.scale(Background.RESIDUAL);
    String colours =
        IntStream.rangeClosed(0, 12)
            .mapToObj(stop -> "#%06x".formatted(scale.colourAt(stop / 12.0) & 0xFFFFFF))
            .collect(Collectors.joining(","));
    page.write(
        """
        <section class="key">
        <p><b>Before and after</b> the filter, as colour FA in the middle slice, then six more slices of the result:
         <span class="x">left–right</span> <span class="y">front–back</span>
         <span class="z">up–down</span>. In an axial slice the subject’s right is on the left.</p>
        <p><b>Residual</b> is the share of each tensor that was removed:
         <span class="scale">%s<i style="background:linear-gradient(90deg,%s)"></i>%s %%</span>.
         It should be grain, darker in fluid. Where it traces a tract, anatomy may have been smoothed.</p>
        </section>
        """
            .formatted(scale.labelAt(0), colours, scale.labelAt(1)));
  }

  /** Scans that were treated alike share a paragraph, and the commonest comes first. */
  private void methods() throws IOException {
    Map<String, List<Outcome>> alike =
        cohort.scans().stream()
            .filter(scan -> !scan.quality().methods().isEmpty())
            .collect(
                Collectors.groupingBy(
                    scan -> scan.quality().methods(), TreeMap::new, Collectors.toList()));
    if (alike.isEmpty()) {
      return;
    }
    page.write("<section id=\"methods\" class=\"methods\"><h2>Methods</h2>\n");
    String open = "<details open>";
    for (List<Outcome> scans :
        alike.values().stream().sorted(Comparator.comparing(each -> -each.size())).toList()) {
      List<String> names = scans.stream().map(Outcome::input).limit(MOST_UNFOLDED).toList();
      page.write(open + "<summary>" + Escapes.count(scans.size(), "scan") + ": ");
      page.write(
          Escapes.html(String.join(", ", names))
              + (scans.size() > names.size() ? " and more" : ""));
      page.write("</summary>\n");
      String style = "text";
      for (String line : scans.get(0).quality().methods().split("\n+", -1)) {
        page.write(Html.paragraph(style, line));
        style = "notice";
      }
      page.write("</details>\n");
      open = "<details>";
    }
    page.write("</section>\n");
  }
}
