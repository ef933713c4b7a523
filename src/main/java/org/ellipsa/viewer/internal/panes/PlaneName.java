package org.ellipsa.viewer.internal.panes;

import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.jspecify.annotations.Nullable;

/** Names one of three planes and its slice. The one that the keys and the slider move is bright. */
final class PlaneName extends Label {
  private static final double RESTING_OPACITY = 0.55;

  /** {@code own} is the picture's view, and {@code moved} the one that the window moves in. */
  PlaneName(ObservableValue<@Nullable SliceView> own, ObservableValue<@Nullable SliceView> moved) {
    getStyleClass().add("plane-name");
    setStyle(
        "-fx-text-fill: #e6edf3; -fx-font-size: 11px; -fx-padding: 1 4; -fx-background-color: rgba(0, 0, 0, 0.7)");
    textProperty().bind(own.map(view -> Controls.capitalised(view.plane()) + " " + view.slice()));
    visibleProperty().bind(own.map(SliceView::threePlanes).orElse(false));
    opacityProperty()
        .bind(
            own.flatMap(view -> moved.map(now -> now.plane() == view.plane() ? 1 : RESTING_OPACITY))
                .orElse(1.0));
  }
}
