package org.ellipsa.viewer.internal.gain;

import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Under the settings: the button that tunes them, and what must be said of their gain. */
final class GainSection extends VBox {
  private static final String HARM =
      "These settings blur away more anatomy than they remove noise. Weaken them, or tune them.";
  private static final String UNCORRECTED =
      "The gain counts noise alone. Any head motion is still in this fit.";

  GainSection(
      ObservableValue<@Nullable MeasuredGain> measurement,
      ObservableValue<Boolean> uncorrected,
      Tuner tuner,
      WindowAction tune) {
    Button start = Controls.named(tune.button("Tune to this scan", Feather.TARGET), "tune");
    ProgressBar bar = Controls.stretched(new ProgressBar());
    bar.progressProperty().bind(tuner.progress());
    bar.setAccessibleText("Tuning");
    Button cancel = new WindowAction("Stop tuning", tuner::cancel).button("Stop", Feather.X);
    HBox running = Controls.styled(new HBox(bar, Controls.named(cancel, "stop-tuning")), "row");
    getStyleClass().add("section");
    setId("gain");
    getChildren()
        .addAll(
            Controls.shownWhile(Controls.stretched(start), tuner.busy().not()),
            Controls.shownWhile(running, tuner.busy()),
            Controls.paragraph(
                measurement.map(now -> now.isHarm() ? HARM : "").orElse(""), "problem"),
            Controls.paragraph(
                measurement.map(now -> String.join("\n\n", now.remarks())).orElse(""), "note"),
            Controls.shownWhile(Controls.note(UNCORRECTED), uncorrected));
  }
}
