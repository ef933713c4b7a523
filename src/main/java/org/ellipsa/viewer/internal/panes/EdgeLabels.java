package org.ellipsa.viewer.internal.panes;

import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.jspecify.annotations.Nullable;

/** The anatomical letters on the four edges of a picture. */
final class EdgeLabels extends StackPane {
  EdgeLabels(ObservableValue<@Nullable SliceView> view) {
    ObservableValue<SliceView.Edges> edges = view.map(SliceView::edges);
    add(edges, SliceView.Edges::left, Pos.CENTER_LEFT);
    add(edges, SliceView.Edges::right, Pos.CENTER_RIGHT);
    // They would lie on a small brain, whose top is the front or the top of the head in any case.
    ObservableValue<SliceView.Edges> large =
        view.map(now -> now.threePlanes() ? null : now.edges());
    add(large, SliceView.Edges::top, Pos.TOP_CENTER);
    add(large, SliceView.Edges::bottom, Pos.BOTTOM_CENTER);
    getStyleClass().add("edges");
    setMouseTransparent(true);
  }

  private void add(
      ObservableValue<SliceView.Edges> edges, Function<SliceView.Edges, String> side, Pos place) {
    Label letter = Controls.label(edges.map(side), "edge");
    letter.visibleProperty().bind(letter.textProperty().isNotEmpty());
    setAlignment(letter, place);
    getChildren().add(letter);
  }
}
