package org.ellipsa.viewer.internal.quality;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.ellipsa.correct.Distortion;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.PixelView;
import org.ellipsa.viewer.internal.display.DisplayModel;

/** The two polarities before and after their correction, beside a map of the displacement. */
final class DistortionView extends GridPane {
  private static final int BAR_WIDTH = 70;
  private static final int BAR_HEIGHT = 9;

  private final DistortionModel model;
  private final DisplayModel display;

  DistortionView(DistortionModel model, DisplayModel display) {
    this.model = model;
    this.display = display;
    setId("distortion");
    getStyleClass().add("quality");
    addColumn("Before", polarity(), greys(Distortion::before));
    addColumn("After", polarity(), greys(Distortion::after));
    addColumn("Shift, mm", legend(), model.shown().map(DistortionModel.Shown::displacement));
  }

  private ObservableValue<SignalPicture.Content> greys(
      BiFunction<Distortion, Integer, float[]> image) {
    return model
        .shown()
        .flatMap(
            shown ->
                model
                    .polarity()
                    .map(which -> shown.greys(image.apply(shown.distortion(), which.intValue()))));
  }

  private void addColumn(String title, Node key, ObservableValue<SignalPicture.Content> content) {
    Label name = Controls.styled(new Label(title), "pane-title");
    name.setMinWidth(USE_PREF_SIZE);
    VBox column = new VBox(QualityView.heading(name, key));
    for (boolean across : List.of(false, true)) {
      Node picture = new SignalPicture(content, model.inSight(), display, across);
      VBox.setVgrow(picture, Priority.ALWAYS);
      column.getChildren().add(picture);
    }
    setVgrow(column, Priority.ALWAYS);
    add(column, getColumnConstraints().size(), 0);
    ColumnConstraints third = new ColumnConstraints();
    third.setPercentWidth(100 / 3.0);
    getColumnConstraints().add(third);
  }

  private Node polarity() {
    return Controls.label(
        model
            .polarity()
            .map(which -> which.intValue() == 0 ? "First polarity" : "Opposite polarity"),
        "note");
  }

  private Node legend() {
    PixelView bar = new PixelView();
    model
        .shown()
        .subscribe(
            shown -> {
              if (shown != null) {
                bar.show(
                    IntStream.range(0, BAR_WIDTH * BAR_HEIGHT)
                        .map(i -> shown.scale().colourAt((i % BAR_WIDTH + 0.5) / BAR_WIDTH))
                        .toArray(),
                    BAR_WIDTH,
                    BAR_HEIGHT,
                    1);
              }
            });
    return Controls.styled(new HBox(end(false), bar, end(true)), "row");
  }

  private Label end(boolean positive) {
    return Controls.label(
        model.shown().map(shown -> Numbers.brief(shown.range()) + " " + shown.direction(positive)),
        "note");
  }
}
