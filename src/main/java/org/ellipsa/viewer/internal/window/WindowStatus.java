package org.ellipsa.viewer.internal.window;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.controlsfx.control.StatusBar;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.panes.VoxelValues;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.scan.ScanText;
import org.ellipsa.viewer.internal.task.Activities;

/** The file and its noise, the work in hand or its outcome, and the cursor's position. */
final class WindowStatus extends StatusBar {
  WindowStatus(ViewerModel model, SharedActions actions) {
    ScanModel scans = model.scans();
    Activities work = model.activities();
    setId("status-bar");
    setFocusTraversable(false);
    textProperty().bind(Bindings.when(work.busy()).then(work.message()).otherwise(model.status()));
    progressProperty().bind(work.progress());
    Label file = Controls.label(scans.scan().map(WindowStatus::describe), "note");
    Label noise =
        Controls.label(scans.statistics().map(statistics -> ScanText.noise(statistics.noise())));
    Controls.explained(Controls.named(noise, "noise"), ScanText.NOISE_HELP);
    Hyperlink cancel = Controls.named(new Hyperlink("Cancel"), "cancel");
    cancel.setOnAction(actions.cancel);
    cancel.visibleProperty().bind(work.busy());
    Label position = Controls.label(model.display().view().map(VoxelValues::position), "note");
    Controls.explained(
        Controls.named(position, "position"), "The cursor's position in the scanner.");
    for (Region fixed : List.of(noise, cancel, position)) {
      fixed.setMinWidth(USE_PREF_SIZE);
    }
    getLeftItems().addAll(file, noise);
    getRightItems().addAll(cancel, position);
  }

  private static String describe(OpenScan scan) {
    String name = scan.isSample() ? "Synthetic sample brain" : scan.title();
    return name + "  ·  " + ScanText.grid(scan.field().grid());
  }
}
