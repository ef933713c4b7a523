package org.ellipsa.viewer.internal.window;

import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.jspecify.annotations.Nullable;

/** The panes and their legend, or a feature's view that has taken their place. */
final class PaneArea extends StackPane {
  private final ObjectProperty<@Nullable Node> covering;
  private final BorderPane panes;
  private final VBox foot = new VBox();

  PaneArea(Node comparison, Node legend, ObjectProperty<@Nullable Node> covering) {
    this.covering = covering;
    panes = new BorderPane(comparison);
    foot.getChildren().add(legend);
    panes.setBottom(foot);
    panes.visibleProperty().bind(covering.isNull());
    setMinSize(0, 0);
    getChildren().add(panes);
  }

  void addDrawer(Node drawer) {
    foot.getChildren().add(drawer);
  }

  /** The view is made when it is first shown. */
  void coverWhile(ObservableValue<Boolean> shown, Supplier<Node> view) {
    Node cover = Controls.madeWhenShown(view, shown);
    getChildren().add(cover);
    cover
        .visibleProperty()
        .subscribe(
            visible ->
                covering.set(
                    getChildren().stream()
                        .skip(1)
                        .filter(Node::isVisible)
                        .findFirst()
                        .orElse(null)));
  }
}
