package org.ellipsa.viewer.internal.labels;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.measure.RegionEstimate;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.measure.internal.regions.LabelStatistics;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.notice.Notice;
import org.ellipsa.render.internal.scene.LabelBorders;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.table.LazyEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Every label of a scan, before and after one pane's filter.
 *
 * @param scan whose tensors are "before"
 * @param after the title of that filter; empty while the pane shows no result
 */
record LabelComparison(
    LabelFiles files,
    OpenScan scan,
    Parcellation labels,
    Overlay outlines,
    String after,
    List<Row> rows,
    List<Notice> notices) {

  /**
   * One label; {@code after} is null while there is no result, and the estimate without raw images.
   */
  record Row(
      int label,
      String name,
      int colour,
      RegionStatistics before,
      @Nullable RegionStatistics after,
      @Nullable RegionEstimate estimate) {
    String title() {
      return name.isEmpty() ? "Label " + label : name;
    }

    double before(ScalarMap measure) {
      return before.of(measure).mean();
    }

    double after(ScalarMap measure) {
      return after == null ? Double.NaN : after.of(measure).mean();
    }

    RegionEstimate.Value estimate(ScalarMap measure) {
      return estimate == null
          ? new RegionEstimate.Value(Double.NaN, Double.NaN)
          : estimate.of(measure);
    }

    double percentChange(ScalarMap measure) {
      return 100 * (after(measure) / before(measure) - 1);
    }
  }

  boolean hasEstimates() {
    return rows.stream().anyMatch(row -> row.estimate != null);
  }

  /** Measures a pane's content, keeping what still holds of the last comparison. */
  static LabelComparison of(
      LabelFiles files,
      PaneContent content,
      LazyEstimator estimator,
      @Nullable LabelComparison last,
      Progress progress)
      throws FileException {
    OpenScan scan = content.scan();
    LabelComparison before =
        last != null && last.files.isPlacedAndNamedAs(files) && last.scan.equals(scan)
            ? last
            : unfiltered(files, scan, estimator, progress);
    List<LabelStatistics> after =
        content.result() == null
            ? null
            : before.labels.measure(content.field(), files.allNames(), progress);
    List<Row> rows = new ArrayList<>();
    for (Row row : before.rows) {
      RegionStatistics filtered = after == null ? null : after.get(rows.size()).statistics();
      rows.add(new Row(row.label, row.name, row.colour, row.before, filtered, row.estimate));
    }
    String title = after == null ? "" : content.title();
    return new LabelComparison(
        files, scan, before.labels, before.outlines, title, List.copyOf(rows), before.notices);
  }

  private static LabelComparison unfiltered(
      LabelFiles files, OpenScan scan, LazyEstimator estimator, Progress progress)
      throws FileException {
    Parcellation labels = files.on(scan.field().foreground());
    List<RegionEstimate> estimates = estimatesOf(labels, estimator, progress);
    List<Notice> notices = new ArrayList<>(labels.notices(files.allNames()));
    notices.replaceAll(LabelFiles::forWindow);
    if (!estimates.isEmpty()) {
      labels.floorNotice(estimates).ifPresent(notices::add);
    }
    List<Row> rows = new ArrayList<>();
    for (LabelStatistics each : labels.measure(scan.field(), files.allNames(), progress)) {
      int colour = LabelBorders.colourOf(each.label(), labels, files.allNames());
      rows.add(
          new Row(
              each.label(),
              each.name(),
              colour,
              each.statistics(),
              null,
              estimates.isEmpty() ? null : estimates.get(rows.size())));
    }
    return new LabelComparison(
        files, scan, labels, LabelBorders.of(labels, files.allNames()), "", rows, notices);
  }

  /** One for each label; none if the scan can have none. */
  static List<RegionEstimate> estimatesOf(
      Parcellation labels, LazyEstimator estimator, Progress progress) {
    return estimator.get().map(it -> labels.estimate(it, progress)).orElse(List.of());
  }
}
