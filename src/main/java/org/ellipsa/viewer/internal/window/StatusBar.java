package org.ellipsa.viewer.internal.window;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.scan.ScanText;

/** The file and its noise, the work in hand or its outcome, and the cursor's position. */
final class StatusBar extends HBox {
  StatusBar(ViewerModel model, Commands commands) {
    ScanModel scans = model.scans;
    setId("status-bar");
    Label file = Controls.label(scans.scan.map(StatusBar::describe), "note");
    Label noise =
        Controls.explained(
            Controls.named(
                Controls.label(scans.survey.map(survey -> ScanText.noise(survey.noise()))),
                "noise"),
            ScanText.NOISE_HELP);
    Label message =
        Controls.label(
            Bindings.createStringBinding(
                () -> message(model),
                model.status,
                model.busy,
                scans.loading,
                scans.reading,
                scans.progress,
                model.saves.writes.progress,
                model.saves.writes.busy));
    Hyperlink cancel = Controls.named(new Hyperlink("Cancel"), "cancel");
    cancel.setOnAction(event -> commands.cancel.run());
    cancel.visibleProperty().bind(model.busy);
    HBox activity = Controls.styled(new HBox(Controls.named(message, "status"), cancel), "row");
    Label position = Controls.label(model.display.view.map(DisplayModel::position), "note");
    Controls.explained(
        Controls.named(position, "position"), "The cursor's position in the scanner.");
    for (Region fixed : List.of(noise, cancel, position)) {
      fixed.setMinWidth(USE_PREF_SIZE);
    }
    getChildren().addAll(file, noise, Controls.stretched(activity), position);
  }

  private static String describe(OpenScan scan) {
    String name = scan.isSample() ? "Synthetic sample brain" : scan.name();
    return name + "  ·  " + ScanText.grid(scan.field().grid());
  }

  private static String percent(ObservableValue<Number> progress) {
    double share = progress.getValue().doubleValue();
    return share > 0 ? " " + Numbers.fixed(100 * share, 0) + " %" : "";
  }

  private static String message(ViewerModel model) {
    if (model.saves.writes.busy.get()) {
      return "Saving "
          + model.saves.writes.writing.get()
          + "…"
          + percent(model.saves.writes.progress);
    }
    if (model.scans.loading.get()) {
      return "Reading " + model.scans.reading.get() + "…" + percent(model.scans.progress);
    }
    return model.busy.get() ? "Filtering…" : model.status.get();
  }
}
