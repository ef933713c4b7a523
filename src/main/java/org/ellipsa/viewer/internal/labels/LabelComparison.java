package org.ellipsa.viewer.internal.labels;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.measure.internal.regions.LabelStatistics;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.render.internal.scene.LabelBorders;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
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
    List<Row> rows) {

  /** One label; {@code after} is null while there is no result. */
  record Row(
      int label,
      String name,
      int colour,
      RegionStatistics before,
      @Nullable RegionStatistics after) {
    String title() {
      return name.isEmpty() ? "Label " + label : name;
    }

    double before(ScalarMap measure) {
      return before.of(measure).mean();
    }

    double after(ScalarMap measure) {
      return after == null ? Double.NaN : after.of(measure).mean();
    }

    double percentChange(ScalarMap measure) {
      return 100 * (after(measure) / before(measure) - 1);
    }
  }

  /** Measures a pane's content, keeping what still holds of the last comparison. */
  static LabelComparison of(
      LabelFiles files, PaneContent content, @Nullable LabelComparison last, Progress progress)
      throws FileException {
    OpenScan scan = content.scan();
    LabelComparison before =
        last != null && last.files.equals(files) && last.scan.equals(scan)
            ? last
            : unfiltered(files, scan, progress);
    List<LabelStatistics> after =
        content.result() == null
            ? null
            : before.labels.measure(content.field(), files.names(), progress);
    List<Row> rows = new ArrayList<>();
    for (Row row : before.rows) {
      RegionStatistics filtered = after == null ? null : after.get(rows.size()).statistics();
      rows.add(new Row(row.label, row.name, row.colour, row.before, filtered));
    }
    String title = after == null ? "" : content.title();
    return new LabelComparison(
        files, scan, before.labels, before.outlines, title, List.copyOf(rows));
  }

  private static LabelComparison unfiltered(LabelFiles files, OpenScan scan, Progress progress)
      throws FileException {
    Parcellation labels = files.on(scan.field().foreground());
    List<Row> rows = new ArrayList<>();
    for (LabelStatistics each : labels.measure(scan.field(), files.names(), progress)) {
      int colour = LabelBorders.colourOf(each.label(), labels, files.names());
      rows.add(new Row(each.label(), each.name(), colour, each.statistics(), null));
    }
    return new LabelComparison(
        files, scan, labels, LabelBorders.of(labels, files.names()), "", rows);
  }
}
