package org.ellipsa.viewer.internal.gain;

import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.StackPane;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.tuning.Tuning;

/** Adds the gains and their tuning to a window. */
public final class GainFeature {
  private static final String HELP =
      "The gain is measured on this scan: some directions are hidden, and the filtered rest must predict them."
          + " A gain of 2 halves the squared error in the tensors' shape, as scanning twice as long"
          + " would. Under 1 the filter does harm. It is an average over the tissue, and says"
          + " nothing of a small lesion or of head motion.\n\n"
          + "FA kept is white matter's mean FA as a share of the original's. Noise inflates FA, so a few per cent should go; more is blur.";

  private GainFeature() {}

  public static void install(FeatureHost host) {
    ViewerModel model = host.model();
    Evaluations evaluations = new Evaluations(model.workers());
    GainModel gains = new GainModel(model, evaluations);
    Tuner tuner = new Tuner(model, evaluations);
    for (int pane = 0; pane < Tuning.PANES; pane++) {
      ObservableValue<String> kept =
          new RetainedFa(model.filters().panes().get(pane), model.activities()).line();
      ObservableValue<String> line =
          gains
              .of(pane)
              .line()
              .flatMap(
                  gain ->
                      kept.map(fa -> gain + (gain.isEmpty() || fa.isEmpty() ? "" : " · ") + fa));
      model.display().extras().addCaption(pane, line, HELP, gains.of(pane).tone());
    }

    BooleanExpression raw = model.scans().corrections().isRaw();
    BooleanExpression filtered =
        BooleanExpression.booleanExpression(
            model.filters().settings().map(any -> true).orElse(false));
    BooleanExpression free = model.scans().isOpen().and(tuner.busy().not());
    WindowAction tune =
        new WindowAction("Tune to the best gain", tuner::tuneSelected)
            .keys("E")
            .enabledWhile(free.and(filtered));
    host.addToMenu(
        MenuName.FILTER,
        tune,
        new WindowAction("Tune every pane", tuner::tuneAll).keys("Shift+E").enabledWhile(free),
        new WindowAction("Show the gains", gains::toggle)
            .enabledWhile(raw)
            .tickedWhile(gains.shown()));

    StackPane place = Controls.shownWhile(new StackPane(), raw.and(filtered));
    host.addToFilterPage(place);
    raw.subscribe(
        isRaw -> {
          if (isRaw && place.getChildren().isEmpty()) {
            ObservableValue<MeasuredGain> measurement =
                model.filters().selected().flatMap(pane -> gains.of(pane.intValue()).measurement());
            host.addStylesheet(GainFeature.class, "gain.css");
            ObservableValue<Boolean> uncorrected =
                model.filters().pane().flatMap(pane -> pane.uncorrected());
            place.getChildren().add(new GainSection(measurement, uncorrected, tuner, tune));
          }
        });
  }
}
