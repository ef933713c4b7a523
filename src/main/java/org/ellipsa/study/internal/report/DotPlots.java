package org.ellipsa.study.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.ellipsa.study.internal.records.Measure;
import org.ellipsa.study.internal.records.Outcome;

/** The study at a glance: for each measure, one dot a scan, which links to the scan's card. */
final class DotPlots {
  private static final double GOLDEN_RATIO = 0.618034;

  private DotPlots() {}

  /** The cards must be in the same order as {@code outcomes}. */
  static String of(Cohort cohort, List<Outcome> outcomes) {
    StringBuilder html = new StringBuilder("<section class=\"plots\">\n");
    for (Measure measure : Measure.values()) {
      if (measure.isJudged() && cohort.values(measure).length > 0) {
        plot(html, cohort, outcomes, measure);
      }
    }
    return html.append("</section>\n").toString();
  }

  private static void plot(
      StringBuilder html, Cohort cohort, List<Outcome> outcomes, Measure measure) {
    DoubleSummaryStatistics range = Arrays.stream(cohort.values(measure)).summaryStatistics();
    html.append("<figure><figcaption>" + measure.label() + "</figcaption><div>");
    // Backwards, so that outliers lie on top.
    for (int place = outcomes.size() - 1; place >= 0; place--) {
      Outcome outcome = outcomes.get(place);
      double value = outcome.value(measure);
      if (!Double.isNaN(value)) {
        double width = range.getMax() - range.getMin();
        html.append(
            String.format(
                Locale.ROOT,
                "<a href=\"#scan-%d\" tabindex=\"-1\"%s style=\"left:%.1f%%;top:%.0f%%\" title=\"%s: %s\"></a>",
                place,
                cohort.unusual(outcome).contains(measure) ? " class=\"stray\"" : "",
                width > 0 ? 100 * (value - range.getMin()) / width : 50,
                20 + 60 * ((0.5 + place * GOLDEN_RATIO) % 1),
                Escapes.html(outcome.input()),
                measure.show(value)));
      }
    }
    html.append("</div><p><span>" + measure.show(range.getMin()) + "</span>");
    html.append("<span>" + measure.show(range.getMax()) + "</span></p></figure>\n");
  }
}
