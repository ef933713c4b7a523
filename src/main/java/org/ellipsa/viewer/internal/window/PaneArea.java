package org.ellipsa.viewer.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;

/** The panes and their legend, or a feature's view that has taken their place. */
final class PaneArea extends StackPane {
  private final BorderPane panes;

  PaneArea(Node comparison, Node legend) {
    panes = new BorderPane(comparison);
    panes.setBottom(legend);
    setMinSize(0, 0);
    getChildren().add(panes);
  }

  /** The view is made when it is first shown. */
  void coverWhile(ObservableValue<Boolean> shown, Supplier<Node> view) {
    List<Node> made = new ArrayList<>(1);
    shown.subscribe(
        on -> {
          if (on && made.isEmpty()) {
            made.add(view.get());
          }
          getChildren().removeAll(made);
          getChildren().addAll(on ? made : List.of());
          panes.setVisible(getChildren().size() == 1);
        });
  }
}
