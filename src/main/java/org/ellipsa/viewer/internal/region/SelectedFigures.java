package org.ellipsa.viewer.internal.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.table.Measurement;
import org.ellipsa.workspace.internal.table.StructureTable;

/** The selected region's or bundle's means, with a row for each pane. */
final class SelectedFigures extends VBox {
  private static final String ESTIMATE_HELP =
      "From the raw images, and free of the bias of noise: the number to report. Its standard error covers noise alone.";

  private final List<Label> estimates = new ArrayList<>();
  private final Label extent = Controls.note("");
  private final GridPane figures =
      Controls.named(Controls.styled(new GridPane(), "figures"), "statistics");
  private final ViewerModel model;
  private final RegionModels regions;

  /** What fills each cell from the selected row. */
  private final List<Consumer<StructureTable.Row>> cells = new ArrayList<>();

  SelectedFigures(ViewerModel model, RegionModels regions) {
    this.model = model;
    this.regions = regions;
    getStyleClass().add("section");
    getChildren().addAll(figures, extent);
    figures.add(Controls.styled(new Label("Mean"), "note"), 0, 0);
    RegionStatistics.MEASURES.forEach(measure -> figures.addRow(0, heading(measure)));
    for (int index = 0; index < regions.panes().size(); index++) {
      int pane = index;
      ObservableValue<String> title =
          regions.panes().get(pane).pane().title().map(PaneContent::brief);
      addRow(Controls.label(title), (row, measure) -> row.mean(pane, measure));
      getChildren().add(resuming(regions.panes().get(pane), title));
    }
    estimates.addAll(
        addRow(
            Controls.explained(new Label("Estimate"), ESTIMATE_HELP),
            (row, measure) -> row.estimate(selectedPane(), measure).mean()));
    estimates.forEach(label -> Controls.styled(label, "strong"));
    estimates.addAll(
        addRow(
            new Label("± SE"),
            (row, measure) -> row.estimate(selectedPane(), measure).standardError()));
    Controls.onChange(this::update, model.filters().selected());
    regions.watch(this::update);
  }

  private static Node heading(ScalarMap measure) {
    return Controls.explained(
        Controls.styled(new Label(measure.name()), "note", "figure"),
        StructureText.titleOf(measure));
  }

  private static Node resuming(PaneResults pane, ObservableValue<String> title) {
    Hyperlink again = new Hyperlink();
    again.textProperty().bind(title.map(name -> "Track and measure " + name + " again"));
    again.setOnAction(event -> pane.resume());
    return Controls.shownWhile(again, pane.problem().isNotEmpty());
  }

  private List<Label> addRow(Label title, ToDoubleBiFunction<StructureTable.Row, ScalarMap> value) {
    title.setPrefWidth(0);
    title.setMaxWidth(Double.MAX_VALUE);
    GridPane.setHgrow(title, Priority.ALWAYS);
    List<Label> labels = new ArrayList<>(List.of(title));
    for (ScalarMap measure : RegionStatistics.MEASURES) {
      Label cell = Controls.styled(new Label(), "figure");
      cells.add(row -> cell.setText(Numbers.fixed(value.applyAsDouble(row, measure), 3)));
      labels.add(cell);
    }
    figures.addRow(figures.getRowCount(), labels.toArray(Node[]::new));
    return labels;
  }

  private int selectedPane() {
    return model.filters().selected().get();
  }

  private void update() {
    Structure selected = regions.structures().selected().getValue();
    if (selected != null) {
      StructureTable.Row row = regions.rowOf(selected);
      cells.forEach(cell -> cell.accept(row));
      Optional<Measurement> own = row.panes().get(selectedPane());
      boolean possible = regions.estimators().whyNot().isEmpty();
      for (Label label : estimates) {
        label.setVisible(possible);
        label.setManaged(possible);
      }
      extent.setText(own.map(found -> StructureText.extent(found.statistics())).orElse(" "));
    }
  }
}
