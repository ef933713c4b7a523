package org.ellipsa.viewer.internal.scan;

import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;

/** The box that turns a raw scan's corrections on and off, over a line on how they stand. */
public final class CorrectionSwitch extends VBox {
  public CorrectionSwitch(CorrectionModel corrections) {
    CheckBox box =
        Controls.checkBox(
            "Correct before the fit",
            "Undoes head motion, eddy currents, drift and, given a reversed scan, distortion, and"
                + " leaves spoilt signals out of the fit: each only where the images call for it.",
            corrections.isOn(),
            corrections::turn);
    box.disableProperty().bind(corrections.isRaw().not());
    ObservableValue<String> state =
        Bindings.createStringBinding(
            () -> describe(corrections), corrections.state(), corrections.scan());
    getStyleClass().add("section");
    getChildren().addAll(Controls.styled(box, "corrections"), Controls.paragraph(state, "note"));
  }

  private static String describe(CorrectionModel corrections) {
    OpenScan open = corrections.scan().get();
    return switch (corrections.state().get()) {
      case NOT_RAW -> "Only raw images can be corrected.";
      case OFF -> "The panes show the plain fit, and Save writes it.";
      case RUNNING -> "Correcting. Until then the panes show the plain fit, and Save waits.";
      case STOPPED -> "Stopped. F5 goes on, and so does Save.";
      case DONE -> open == null ? "" : ScanText.corrected(open.scan());
    };
  }
}
