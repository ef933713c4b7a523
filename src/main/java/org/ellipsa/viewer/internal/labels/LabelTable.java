package org.ellipsa.viewer.internal.labels;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.shape.Circle;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.labels.LabelComparison.Row;
import org.ellipsa.viewer.internal.region.Columns;
import org.ellipsa.viewer.internal.region.StructureText;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.table.TableCells;

/** One measure's mean in each label, before beside after. A click on a heading sorts by it. */
final class LabelTable extends TableView<Row> {
  private static final double FIGURE_WIDTH = 54;

  private static final double ESTIMATE_WIDTH = 60;

  /** Of a plain figure, while the estimates need room too. */
  private static final double NARROW_WIDTH = 43;

  /** Room for a name of two lines, as most of FreeSurfer's are. */
  private static final double ROW_HEIGHT = 32;

  /** As in labels.css, with the borders. */
  private static final double HEADING_HEIGHT = 31;

  private static final int MOST_ROWS = 10;

  private final LabelsModel labels;
  private final TableColumn<Row, Row> estimates;
  private boolean updating;

  /** The label to keep selected, which may be named before its row arrives; 0 for none. */
  private int chosen;

  LabelTable(LabelsModel labels, ObservableValue<ScalarMap> measure) {
    this.labels = labels;
    setId("label-table");
    setAccessibleHelp("The labels. Choose one to put the cursor in it.");
    setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    setFixedCellSize(ROW_HEIGHT);
    setPrefWidth(0);
    setMinWidth(0);
    setMinHeight(USE_PREF_SIZE);
    setPlaceholder(new Label());
    getColumns().add(names());
    addFigures("Before", row -> row.before(measure.getValue()), mean -> Numbers.fixed(mean, 3));
    addFigures("After", row -> row.after(measure.getValue()), mean -> Numbers.fixed(mean, 3));
    addFigures(
        "Δ %",
        row -> row.percentChange(measure.getValue()), percent -> TableCells.signed(percent, 1));

    estimates =
        addColumn(
            "Estimate",
            row -> row.estimate(measure.getValue()).mean(),
            row -> TableCells.estimate(row.estimate(measure.getValue())).replace(" ± ", "\n±"));
    estimates.setMaxWidth(ESTIMATE_WIDTH);
    estimates.setMinWidth(ESTIMATE_WIDTH);
    getSelectionModel()
        .selectedItemProperty()
        .subscribe(
            (before, row) -> {
              if (row != null && !updating) {
                chosen = row.label();
                labels.goTo(chosen);
              }
            });
    setOnSort(
        event -> {
          // Whoever sorts is looking for the extremes.
          if (!updating) {
            scrollTo(0);
          }
        });
    Controls.onChange(this::update, labels.comparison(), measure);
    update();
  }

  /** Selects a label's row, or with 0 none, and leaves the cursor where it is. */
  void select(int label) {
    chosen = label;
    Row row = getItems().stream().filter(each -> each.label() == label).findFirst().orElse(null);
    if (!Objects.equals(row, getSelectionModel().getSelectedItem())) {
      updating = true;
      getSelectionModel().clearSelection();
      if (row != null) {
        getSelectionModel().select(row);
        scrollTo(row);
      }
      updating = false;
    }
  }

  /** New figures keep the order and the selection that the user chose. */
  private void update() {
    LabelComparison now = labels.comparison().get();
    boolean first = getItems().isEmpty();
    estimates.setVisible(now != null && now.hasEstimates());
    for (TableColumn<Row, ?> column : getColumns().subList(1, getColumns().indexOf(estimates))) {
      column.setMinWidth(estimates.isVisible() ? NARROW_WIDTH : FIGURE_WIDTH);
      column.setMaxWidth(column.getMinWidth());
    }
    updating = true;
    getItems().setAll(now == null ? List.of() : now.rows());
    setPrefHeight(HEADING_HEIGHT + ROW_HEIGHT * Math.min(getItems().size(), MOST_ROWS));
    sort();
    getSelectionModel().clearSelection();
    getItems().stream().filter(row -> row.label() == chosen).forEach(getSelectionModel()::select);
    if (first) {
      scrollTo(Math.max(0, getSelectionModel().getSelectedIndex()));
    }
    refresh();
    updating = false;
  }

  private TableColumn<Row, Row> names() {
    TableColumn<Row, Row> column = Columns.of("Label", LabelTable::showName);
    column.setComparator(
        Comparator.comparing(Row::name, String.CASE_INSENSITIVE_ORDER)
            .thenComparingInt(Row::label));
    column.getStyleClass().add("name");
    return column;
  }

  private static void showName(TableCell<Row, Row> cell, Row row) {

    cell.setGraphic(new Circle(4, StructureText.colourOf(row.colour())));
    // JavaFX breaks lines only at spaces, and a hair space is hardly seen.
    cell.setText(row.title().replaceAll("[-_]", "$0\u200A"));
    cell.setWrapText(true);
    Controls.explained(cell, row.title());
    // Left and right are told at the start of some names, and at the end of others.
    cell.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
  }

  private void addFigures(String title, ToDoubleFunction<Row> value, DoubleFunction<String> text) {
    addColumn(title, value, row -> text.apply(value.applyAsDouble(row)));
  }

  private TableColumn<Row, Row> addColumn(
      String title, ToDoubleFunction<Row> value, Function<Row, String> text) {
    TableColumn<Row, Row> column = Columns.of(title, (cell, row) -> cell.setText(text.apply(row)));
    // A label without a value comes last, whichever way the column is sorted.
    Comparator<Row> missing = Comparator.comparing(row -> Double.isNaN(value.applyAsDouble(row)));
    column.setComparator(
        (a, b) ->
            (column.getSortType() == TableColumn.SortType.ASCENDING ? missing : missing.reversed())
                .thenComparingDouble(value)
                .compare(a, b));
    column.setMinWidth(FIGURE_WIDTH);
    column.setMaxWidth(FIGURE_WIDTH);
    column.getStyleClass().add("figure");
    getColumns().add(column);
    return column;
  }
}
