package org.ellipsa.study.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Verdict;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Motion;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.Quality;
import org.ellipsa.study.internal.records.Quality.Picture;
import org.ellipsa.study.internal.records.Quality.View;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.report.Cohort.Flag;

/** One scan on the report's page. */
record ScanCard(Outcome outcome, Cohort cohort, RecordStore store, Writer page) {
  void write(int place) throws IOException {
    Flag flag = cohort.flag(outcome);
    Quality quality = outcome.quality();
    page.write("<article id=\"scan-" + place + "\" class=\"" + Html.style(flag) + "\"><h2>");
    if (quality.verdict() == Verdict.Level.USABLE) {
      page.write(Html.badge(Flag.FINE, "Usable"));
    }
    if (quality.verdict() != Verdict.Level.USABLE || flag != Flag.FINE) {
      page.write(Html.badge(flag, flag.label));
    }
    page.write("<bdi>" + Escapes.html(outcome.input()) + "</bdi></h2>\n");
    if (quality.motion() == Motion.RESTLESS && quality.images().isEmpty()) {
      page.write(Html.paragraph("warning", "The subject was restless; look at the result."));
    }
    for (String warning : outcome.warnings()) {
      page.write(Html.paragraph("warning", warning));
    }
    if (outcome.isDone()) {
      evidence(quality);
    }
    page.write("</article>\n");
  }

  private void evidence(Quality quality) throws IOException {
    page.write("<div class=\"evidence\"><div class=\"scan\"><div class=\"pictures\">");
    for (Picture picture : quality.pictures()) {
      picture(picture);
    }
    page.write("</div>\n");
    for (String note : Notice.notes(cohort.ownNotices(outcome))) {
      page.write(Html.paragraph("notice", note));
    }
    String program = "Made by Ellipsa " + outcome.request().program();
    page.write(Html.paragraph("notice", "Settings: " + quality.settings() + ". " + program + "."));
    page.write("</div>\n<div class=\"numbers\">");
    metrics(quality.overBrain());
    page.write(DisplacementBars.of(quality.images()));
    page.write("</div></div>\n");
  }

  private void picture(Picture picture) throws IOException {
    View view = picture.view();
    Path file = store.picture(outcome.result(), view);
    String caption = view.name().charAt(0) + view.name().substring(1).toLowerCase(Locale.ROOT);
    page.write(
        view.compareTo(View.RESIDUAL) <= 0 ? "<figure class=\"main\"><div>" : "<figure><div>");
    if (Files.isReadable(file)) {
      page.write(
          String.format(
              Locale.ROOT,
              "<img alt=\"%s\" style=\"width:%.1f%%;height:%.1f%%\" src=\"data:image/png;base64,%s\">",
              caption,
              94 * Math.min(1, picture.aspect()),
              94 * Math.min(1, 1 / picture.aspect()),
              Base64.getEncoder().encodeToString(Files.readAllBytes(file))));
    }
    page.write("</div><figcaption>" + caption + "</figcaption></figure>");
  }

  private void metrics(boolean overBrain) throws IOException {
    page.write("<table><tr><td class=\"over\">Over " + (overBrain ? "the brain" : "all tissue"));
    page.write("<th scope=\"col\">This scan<th scope=\"col\">Study median");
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
}
