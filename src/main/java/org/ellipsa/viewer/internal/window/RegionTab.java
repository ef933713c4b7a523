package org.ellipsa.viewer.internal.window;

import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.region.Histogram;
import org.ellipsa.viewer.internal.region.RegionModel;
import org.ellipsa.volume.ScalarMap;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Draws a region, and shows its mean, spread and FA histogram in every pane. */
final class RegionTab extends VBox {
  private final Label extent = Controls.note("");
  private final VBox tables = Controls.named(Controls.styled(new VBox(), "section"), "statistics");

  RegionTab(RegionModel region, SharedActions actions) {
    ToggleButton draw = Controls.toggle("Draw", region.drawing(), actions.drawRegion::run);
    draw.setGraphic(new FontIcon(Feather.EDIT_2));
    Controls.explained(Controls.named(draw, "draw"), "Outline voxels with the mouse (D)");
    HBox buttons =
        new HBox(
            Controls.stretched(draw),
            Controls.stretched(actions.clearRegion.button("Clear", Feather.X)),
            Controls.stretched(actions.exportRegion.button("CSV…", Feather.DOWNLOAD)));
    Label help =
        Controls.note(
            "Press Draw and outline a structure in any pane, on one slice or several. Hold Ctrl to"
                + " take voxels out.\n\nA filter that removes only noise narrows the spread and"
                + " keeps the mean of a tract's FA.");
    VBox results = Controls.section("FA histogram", new Histogram(region.statistics()), tables);
    getChildren()
        .addAll(
            Controls.section(
                "Region",
                Controls.styled(buttons, "row"),
                Controls.shownWhile(help, region.exists().map(exists -> !exists)),
                Controls.shownWhile(extent, region.exists())),
            Controls.shownWhile(results, region.exists()));
    region.statistics().subscribe(this::show);
  }

  private void show(List<RegionCsv.Measured> rows) {
    tables.getChildren().clear();
    if (rows.isEmpty()) {
      return;
    }
    int count = rows.get(0).statistics().count();
    extent.setText(
        Numbers.count(count)
            + (count == 1 ? " voxel" : " voxels")
            + " of tissue, "
            + Numbers.brief(rows.get(0).statistics().volume())
            + " mm³");
    for (int pane = 0; pane < rows.size(); pane++) {
      tables.getChildren().add(table(rows.get(pane), pane));
    }
    tables
        .getChildren()
        .add(
            Controls.note(
                "Mean ± standard deviation; diffusivities in " + Numbers.DIFFUSIVITY_UNIT));
  }

  private static GridPane table(RegionCsv.Measured row, int pane) {
    GridPane table = Controls.styled(new GridPane(), "figures");
    Circle swatch = Controls.styled(new Circle(4), "swatch", "series-" + pane);
    table.add(Controls.styled(new Label(row.source().method(), swatch), "strong"), 0, 0, 4, 1);
    for (int i = 0; i < RegionStatistics.MEASURES.size(); i++) {
      ScalarMap measure = RegionStatistics.MEASURES.get(i);
      RegionStatistics.Spread spread = row.statistics().of(measure);
      Label value =
          new Label(Numbers.fixed(spread.mean(), 3) + " ± " + Numbers.fixed(spread.deviation(), 3));
      GridPane.setHgrow(value, Priority.ALWAYS);
      table.addRow(1 + i / 2, Controls.styled(new Label(measure.name()), "note"), value);
    }
    return table;
  }
}
