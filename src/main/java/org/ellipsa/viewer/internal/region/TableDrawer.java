package org.ellipsa.viewer.internal.region;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.notice.Notice;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.table.StructureTable;
import org.kordamp.ikonli.feather.Feather;

/** The table of all regions and bundles, beside a chart of the selected one. */
final class TableDrawer extends VBox {
  private static final double HEIGHT = 232;
  private static final double CHART_SHARE = 0.36;

  private final ObjectProperty<ScalarMap> measure = new SimpleObjectProperty<>(ScalarMap.FA);
  private final StringProperty warnings = new SimpleStringProperty("");
  private final StringProperty legend = new SimpleStringProperty("");
  private final ViewerModel model;
  private final RegionModels regions;
  private final RegionActions actions;
  private final StructureTableView table;
  private final StructureChart chart;

  TableDrawer(ViewerModel model, RegionModels regions, RegionActions actions) {
    this.model = model;
    this.regions = regions;
    this.actions = actions;
    table = new StructureTableView(regions);
    chart = new StructureChart(regions);
    setId("table-drawer");
    setPrefHeight(HEIGHT);
    setMinSize(0, HEIGHT);
    Region measures =
        Controls.segments(
            RegionStatistics.MEASURES,
            ScalarMap::name,
            each -> "Show " + StructureText.titleOf(each),
            measure,
            measure::set);
    measures.setMinWidth(USE_PREF_SIZE);
    Label note = Controls.wrapping(Controls.label(legend, "note"));
    note.setPrefWidth(0);
    HBox heading =
        RegionsPage.row(
            Controls.named(measures, "measure"),
            Controls.stretched(note),
            Controls.named(actions.saveTable.button("Table…", Feather.DOWNLOAD), "save-table"),
            Controls.named(
                actions.saveProfiles.button("Profiles…", Feather.DOWNLOAD), "save-profiles"),
            new WindowAction("Close the table", actions.table::run).iconButton(Feather.X));
    chart.prefWidthProperty().bind(widthProperty().multiply(CHART_SHARE));
    HBox body = new HBox(Controls.stretched(table), chart);
    VBox.setVgrow(body, Priority.ALWAYS);
    getChildren().addAll(heading, Controls.paragraph(warnings, "caution"), body);
    Controls.onChange(this::update, measure, model.filters().selected(), actions.tableShown);
    regions.watch(this::update);
  }

  private void update() {
    if (!actions.tableShown.get()) {
      return;
    }
    StructureTable now = regions.table();
    int pane = model.filters().selected().get();
    table.show(now, measure.get(), pane);
    chart.show(now, measure.get(), pane);
    warnings.set(String.join(" ", Notice.warnings(now.notices(pane))));
    Optional<Notice> obstacle = regions.estimators().whyNot();
    table.showEstimates(obstacle.isEmpty());
    legend.set(
        StructureText.titleOf(measure.get())
            + ": mean (SD). "
            + obstacle
                .map(notice -> notice.finding() + ".")
                .orElse(
                    "Report the estimate: it is free of the bias of noise. Its error covers noise alone."));
  }
}
