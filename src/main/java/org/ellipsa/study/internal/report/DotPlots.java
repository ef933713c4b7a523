package org.ellipsa.study.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Outcome;

/** The study at a glance: for each metric, one dot a scan, which links to the scan's card. */
final class DotPlots {
  private static final double GOLDEN_RATIO = 0.618034;

  private DotPlots() {}

  /** The cards must be in the same order as {@code outcomes}. */
  static String of(Cohort cohort, List<Outcome> outcomes) {
    StringBuilder html = new StringBuilder("<section class=\"plots\">\n");
    for (Metric metric : Metric.values()) {
      if (metric.isJudged() && cohort.values(metric).length > 0) {
        plot(html, cohort, outcomes, metric);
      }
    }
    return html.append("</section>\n").toString();
  }

  private static void plot(
      StringBuilder html, Cohort cohort, List<Outcome> outcomes, Metric metric) {
    DoubleSummaryStatistics range = Arrays.stream(cohort.values(metric)).summaryStatistics();
    html.append("<figure><figcaption>" + metric.label() + "</figcaption><div>");
    // Backwards, so that outliers lie on top.
    for (int place = outcomes.size() - 1; place >= 0; place--) {
      Outcome outcome = outcomes.get(place);
      double value = outcome.value(metric);
      if (!Double.isNaN(value)) {
        double width = range.getMax() - range.getMin();
        html.append(
            String.format(
                Locale.ROOT,
                "<a href=\"#scan-%d\" tabindex=\"-1\"%s style=\"left:%.1f%%;top:%.0f%%\" title=\"%s: %s\"></a>",
                place,
                cohort.unusual(outcome).contains(metric) ? " class=\"unusual\"" : "",
                width > 0 ? 100 * (value - range.getMin()) / width : 50,
                20 + 60 * ((0.5 + place * GOLDEN_RATIO) % 1),
                Escapes.html(outcome.input()),
                metric.show(value)));
      }
    }
    html.append("</div><p><span>" + metric.show(range.getMin()) + "</span>");
    html.append("<span>" + metric.show(range.getMax()) + "</span></p></figure>\n");
  }
}
