package org.ellipsa.viewer.internal.region;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.table.StructureTable;
import org.ellipsa.workspace.internal.table.TableCells;
import org.jspecify.annotations.Nullable;

/**
 * One measure of every region and bundle, pane beside pane. Each pair is followed by its
 * difference.
 */
final class StructureTableView extends TableView<StructureTableView.Line> {
  private static final double ROW_HEIGHT = 24;
  private static final double FIGURE_WIDTH = 98;

  /**
   * One line of the table.
   *
   * @param structure null for a pair's difference
   * @param figures one for each pane, and then the estimate
   */
  record Line(@Nullable Structure structure, String name, List<String> figures) {}

  private final RegionModels regions;
  private final TableColumn<Line, Line> estimates;
  private boolean updating;

  StructureTableView(RegionModels regions) {
    this.regions = regions;
    setId("structure-table");
    setAccessibleText("Every region and bundle in every pane");
    setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    setFixedCellSize(ROW_HEIGHT);
    setPrefSize(0, 0);
    setPlaceholder(new Label());
    addColumn("Name", StructureTableView::showName).setMinWidth(FIGURE_WIDTH);
    for (int pane = 0; pane < regions.panes().size(); pane++) {
      addFigures(pane)
          .textProperty()
          .bind(regions.panes().get(pane).pane().title().map(PaneContent::brief));
    }
    estimates = addFigures(regions.panes().size());
    estimates.setText("Estimate ± SE");
    getSelectionModel()
        .selectedItemProperty()
        .map(Line::structure)
        .subscribe(
            (before, now) -> {
              if (now != null && !updating) {
                regions.structures().select(now);
              }
            });
  }

  void showEstimates(boolean shown) {
    estimates.setVisible(shown);
  }

  /** {@code selectedPane} has the streamlines whose estimate is shown. */
  void show(StructureTable table, ScalarMap measure, int selectedPane) {
    List<Line> lines = new ArrayList<>();
    List<StructureTable.Pair> pairs = table.pairs();
    Set<Integer> listed = new HashSet<>();
    for (StructureTable.Row row : table.rows()) {
      lines.add(lineOf(row, measure, selectedPane));
      listed.add(row.structure().id());
      pairs.stream()
          .filter(pair -> pair.has(row))
          .filter(
              pair ->
                  listed.containsAll(
                      List.of(pair.left().structure().id(), pair.right().structure().id())))
          .forEach(pair -> lines.add(lineOf(pair, measure, selectedPane)));
    }
    updating = true;
    if (!lines.equals(getItems())) {
      getItems().setAll(lines);
    }
    Structure selected = regions.structures().selected().getValue();
    lines.stream()
        .filter(line -> selected != null && selected.equals(line.structure()))
        .forEach(getSelectionModel()::select);
    updating = false;
  }

  private static Line lineOf(StructureTable.Row row, ScalarMap measure, int selectedPane) {
    List<String> figures = new ArrayList<>();
    for (int pane = 0; pane < row.panes().size(); pane++) {
      figures.add(TableCells.mean(row, pane, measure));
    }
    figures.add(TableCells.estimate(row.estimate(selectedPane, measure)));
    return new Line(row.structure(), row.structure().name(), figures);
  }

  private static Line lineOf(StructureTable.Pair pair, ScalarMap measure, int selectedPane) {
    List<String> figures = new ArrayList<>();
    for (int pane = 0; pane < pair.left().panes().size(); pane++) {
      figures.add(TableCells.difference(pair.means(pane, measure)));
    }
    figures.add(TableCells.difference(pair.estimates(selectedPane, measure)));
    return new Line(null, TableCells.title(pair), figures);
  }

  private static void showName(TableCell<Line, Line> cell, Line line) {
    Structure structure = line.structure();
    cell.setText(line.name());
    cell.setGraphic(structure == null ? null : StructureText.swatch(structure));
    cell.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
    Controls.explained(cell, line.name());
  }

  private TableColumn<Line, Line> addFigures(int place) {
    TableColumn<Line, Line> column =
        addColumn("", (cell, line) -> cell.setText(line.figures().get(place)));
    column.setMinWidth(FIGURE_WIDTH);
    column.setMaxWidth(FIGURE_WIDTH * 1.25);
    column.getStyleClass().add("figure");
    return column;
  }

  private TableColumn<Line, Line> addColumn(
      String title, BiConsumer<TableCell<Line, Line>, Line> show) {
    TableColumn<Line, Line> column =
        Columns.of(
            title,
            (cell, line) -> {
              cell.pseudoClassStateChanged(
                  PseudoClass.getPseudoClass("pair"), line.structure() == null);
              show.accept(cell, line);
            });
    column.setSortable(false);
    getColumns().add(column);
    return column;
  }
}
