package org.ellipsa.viewer.internal.labels;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.pipeline.internal.regions.LabelStatistics;
import org.ellipsa.pipeline.internal.regions.Parcellation;
import org.ellipsa.pipeline.internal.regions.RegionStatistics;
import org.ellipsa.render.internal.scene.LabelBorders;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * Every label of a scan, before and after one pane's filter.
 *
 * @param after the title of that filter; empty while the pane shows no result
 */
record LabelComparison(
    LabelFiles files,
    Mask tissue,
    Parcellation labels,
    Overlay outlines,
    String after,
    List<Row> rows) {

  /** One label; {@code after} is null while there is no result. */
  record Row(int label, String name, RegionStatistics before, @Nullable RegionStatistics after) {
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

  /** Measures a pane's content. The last comparison's outlines are kept if they still hold. */
  static LabelComparison of(LabelFiles files, PaneContent content, @Nullable LabelComparison last)
      throws FileException {
    TensorField original = content.scan().field();
    Mask tissue = original.foreground();
    LabelComparison same =
        last != null && last.files.equals(files) && last.tissue.equals(tissue) ? last : null;
    Parcellation labels = same == null ? files.image().on(tissue) : same.labels;
    Overlay outlines = same == null ? LabelBorders.of(labels, files.names()) : same.outlines;
    boolean filtered = content.result() != null;
    List<LabelStatistics> before = labels.measure(original, files.names());
    List<LabelStatistics> after =
        filtered ? labels.measure(content.field(), files.names()) : before;
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < before.size(); i++) {
      LabelStatistics row = before.get(i);
      rows.add(
          new Row(
              row.label(),
              row.name(),
              row.statistics(),
              filtered ? after.get(i).statistics() : null));
    }
    return new LabelComparison(
        files, tissue, labels, outlines, filtered ? content.title() : "", List.copyOf(rows));
  }
}
