package org.ellipsa.viewer.internal.panes;

import java.util.List;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.StackPane;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.PaneScenes;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.tuning.PaneModel;

/** Says, over a picture, that it does not show the pane's settings yet, or what it subtracts. */
final class StaleBadge extends StackPane {
  StaleBadge(ViewerModel model, int index) {
    List<PaneModel> panes = model.filters().panes();
    PaneModel pane = panes.get(index);
    DisplayModel display = model.display();
    PaneScenes scenes = new PaneScenes(display, panes);
    Label note = Controls.styled(new Label(), "badge", "plain");
    note.visibleProperty().bind(note.textProperty().isNotEmpty().and(display.flicked().not()));
    Runnable update = () -> note.setText(scenes.note(index));
    Controls.onChange(
        update, display.difference(), display.baseline(), display.extras().otherPictures());
    panes.forEach(each -> Controls.onChange(update, each.settings()));
    setAlignment(note, Pos.BOTTOM_RIGHT);
    setMargin(note, new Insets(10));
    Label text = Controls.wrapping(Controls.label(pane.staleness(), "badge"));
    text.visibleProperty().bind(pane.staleness().isNotEmpty());
    ProgressBar progress = Controls.styled(new ProgressBar(), "hairline");
    progress.setMaxWidth(Double.MAX_VALUE);
    // Never indeterminate: that animation would repaint the window while a filter needs the cores.
    progress
        .progressProperty()
        .bind(pane.progress().map(share -> Math.max(0, share.doubleValue())));
    progress.visibleProperty().bind(pane.updating());
    getChildren().addAll(progress, text, note);
    setAlignment(Pos.TOP_LEFT);
    setMargin(text, new Insets(10));
    setMouseTransparent(true);
  }
}
