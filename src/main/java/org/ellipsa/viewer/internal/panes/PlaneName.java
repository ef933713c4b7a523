package org.ellipsa.viewer.internal.panes;

import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.jspecify.annotations.Nullable;

/** Names one of three planes and its slice. The one that the keys and the slider move is blue. */
final class PlaneName extends Label {
  /** Pictures are dark in both themes. */
  private static final String LOOK =
      "-fx-font-size: 11px; -fx-padding: 1 4; -fx-background-color: rgba(0, 0, 0, 0.8); -fx-text-fill: ";

  private static final String MOVED = LOOK + "#79c0ff";
  private static final String RESTING = LOOK + "#b0b6c0";

  /** {@code own} is the picture's view, and {@code moved} the one that the window moves in. */
  PlaneName(ObservableValue<@Nullable SliceView> own, ObservableValue<@Nullable SliceView> moved) {
    textProperty().bind(own.map(view -> Controls.capitalised(view.plane()) + " " + view.slice()));
    visibleProperty().bind(own.map(SliceView::threePlanes).orElse(false));
    styleProperty()
        .bind(
            own.flatMap(view -> moved.map(now -> now.plane() == view.plane() ? MOVED : RESTING))
                .orElse(RESTING));
  }
}
