package org.ellipsa.viewer.internal.labels;

import java.nio.file.Path;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.notice.Notice;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.labels.LabelComparison.Row;
import org.ellipsa.viewer.internal.region.StructureText;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.table.TableCells;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The open labels: their files, their table, and the one under the cursor in full. */
final class LabelsTab extends VBox {
  private final ObjectProperty<ScalarMap> measure = new SimpleObjectProperty<>(ScalarMap.FA);

  LabelsTab(LabelsModel labels, DisplayModel display, WindowAction names, WindowAction save) {
    ObservableValue<@Nullable LabelComparison> comparison = labels.comparison();
    LabelTable table = new LabelTable(labels, measure);
    comparison
        .flatMap(now -> display.view().map(view -> now.labels().labelOf(view.cursor())))
        .orElse(0)
        .subscribe(label -> table.select(label));
    HBox buttons =
        new HBox(
            Controls.stretched(names.button("Names…", Feather.TAG)),
            Controls.stretched(save.button("CSV…", Feather.DOWNLOAD)));
    getChildren()
        .add(
            Controls.section(
                "Labels",
                Controls.paragraph(comparison.map(LabelsTab::describe), "note"),
                Controls.paragraph(comparison.map(LabelsTab::warnings), "caution"),
                Controls.styled(buttons, "row"),
                Controls.checkBox(
                    "Outline them in the panes",
                    "The outlines go round the voxels that are measured.",
                    labels.outlined(),
                    labels::outline),
                Controls.shownWhile(
                    Controls.checkBox(
                        "Move them with the underlay",
                        "For labels that were drawn on the underlay, which has been aligned with the scan.",
                        labels.files().map(now -> now.setup().transform() != null),
                        labels::follow),
                    labels.canFollow()),
                Controls.segments(
                    RegionStatistics.MEASURES,
                    ScalarMap::name,
                    each -> "Show each label's mean " + each,
                    measure,
                    measure::set),
                table,
                Controls.paragraph(
                    table
                        .getSelectionModel()
                        .selectedItemProperty()
                        .flatMap(row -> measure.map(now -> details(row, now))),
                    "value"),
                Controls.paragraph(
                    comparison.flatMap(now -> measure.map(each -> legend(now, each))), "note")));
    setId("labels");
  }

  private static String describe(LabelComparison now) {
    int count = now.rows().size();
    Path table = now.files().setup().names();
    return (Numbers.count(count) + (count == 1 ? " label in " : " labels in "))
        + OpenScan.nameOf(now.files().image().path())
        + (table == null ? "" : ", named by " + OpenScan.nameOf(table));
  }

  private static String warnings(LabelComparison now) {
    return String.join("\n\n", Notice.warnings(now.notices()));
  }

  private static String details(Row row, ScalarMap measure) {
    RegionStatistics after = row.after();

    return (row.name().isEmpty() ? row.title() : row.name() + " (label " + row.label() + ")")
        + ("\n" + StructureText.extent(row.before()) + "\n")
        + (measure + " " + spread(row.before(), measure))
        + (after == null ? "" : "  →  " + spread(after, measure))
        + (row.estimate() == null
            ? ""
            : "\nEstimate " + TableCells.estimate(row.estimate(measure)));
  }

  private static String spread(RegionStatistics region, ScalarMap measure) {
    RegionStatistics.Spread spread = region.of(measure);
    return Numbers.fixed(spread.mean(), 3) + " ± " + Numbers.fixed(spread.deviation(), 3);
  }

  private static String legend(LabelComparison now, ScalarMap measure) {
    return ("Mean " + measure + (measure == ScalarMap.FA ? "" : " in " + Numbers.DIFFUSIVITY_UNIT))
        + (now.scan().isPlainFit() ? " without corrections" : "")
        + (now.after().isEmpty()
            ? ". There is no result to compare with yet."
            : ". After: " + PaneContent.brief(now.after()) + ". Select a pane to compare another.")
        + (now.hasEstimates()
            ? " Report the estimate, which is free of the bias of noise; its standard error covers noise alone."
            : "");
  }
}
