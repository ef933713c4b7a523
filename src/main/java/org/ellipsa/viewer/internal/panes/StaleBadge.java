package org.ellipsa.viewer.internal.panes;

import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.StackPane;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.tuning.PaneModel;

/** Says, over a picture, that it does not show the pane's settings yet. */
final class StaleBadge extends StackPane {
  StaleBadge(PaneModel pane) {
    Label text = Controls.wrapping(Controls.label(pane.staleness(), "badge"));
    text.visibleProperty().bind(pane.staleness().isNotEmpty());
    ProgressBar progress = Controls.styled(new ProgressBar(), "hairline");
    progress.setMaxWidth(Double.MAX_VALUE);
    // Never indeterminate: that animation would repaint the window while a filter needs the cores.
    progress
        .progressProperty()
        .bind(pane.progress().map(share -> Math.max(0, share.doubleValue())));
    progress.visibleProperty().bind(pane.updating());
    getChildren().addAll(progress, text);
    setAlignment(Pos.TOP_LEFT);
    setMargin(text, new Insets(10));
    setMouseTransparent(true);
  }
}
