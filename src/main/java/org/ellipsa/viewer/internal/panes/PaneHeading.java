package org.ellipsa.viewer.internal.panes;

import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.ellipsa.filter.Settings;
import org.ellipsa.scan.History;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.PaneExtras;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;

/** A pane's method and settings, in one line. A click selects the pane. */
final class PaneHeading extends HBox {
  static final double LINE = 26;

  private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");

  PaneHeading(ViewerModel model, int index) {
    PaneModel pane = model.filters().panes().get(index);
    DisplayModel display = model.display();
    ObservableValue<Optional<Settings>> shown =
        Bindings.createObjectBinding(
            () -> Optional.ofNullable(display.flicked().get() ? null : pane.settings().get()),
            pane.settings(),
            display.flicked());
    Label name =
        Controls.label(
            shown.map(settings -> PaneContent.brief(PaneContent.titleOf(settings.orElse(null)))),
            "pane-title");
    name.setMinWidth(USE_PREF_SIZE);
    Label plain =
        Controls.explained(
            Controls.styled(new Label("Uncorrected"), "tag", "basis-unconfirmed"),
            "The plain fit of the raw images, with any head motion left in.");
    plain.setMinWidth(USE_PREF_SIZE);
    ObservableValue<History> past =
        pane.content().map(content -> content.scan().result().history());
    Label summary =
        Controls.label(
            shown.flatMap(
                settings ->
                    past.map(
                        history ->
                            settings.map(PaneHeading::summary).orElseGet(() -> summary(history)))),
            "note");
    Label before =
        Controls.explained(
            Controls.label(
                shown.map(settings -> settings.isEmpty() ? "Already filtered" : "Filtered twice"),
                "tag",
                "basis-unconfirmed"),
            "The file itself was filtered when it was saved.");
    before.setMinWidth(USE_PREF_SIZE);
    getChildren()
        .addAll(
            name,
            Controls.shownWhile(plain, pane.uncorrected()),
            Controls.shownWhile(before, past.map(History::isFiltered).orElse(false)),
            summary);
    getStyleClass().add("pane-heading");
    setOnMouseClicked(event -> model.filters().select(index));
    model
        .filters()
        .selected()
        .subscribe(selected -> pseudoClassStateChanged(SELECTED, selected.intValue() == index));
  }

  /** How far a pane is from the reference; empty without one. */
  static void addErrors(PaneExtras extras, PaneModel pane, int index) {
    extras.addCaption(
        index,
        pane.errors()
            .map(
                errors ->
                    "FA error "
                        + Numbers.fixed(errors.faRmse(), 3)
                        + " · Angle error "
                        + Numbers.fixed(errors.angleDegrees(), 1)
                        + "°")
            .orElse(""),
        "Against the reference: the root mean square of FA over the whole volume, and the mean angle between fibres where its FA is above 0.4.");
  }

  /** What kind of method it is, until the user has chosen values. */
  private static String summary(Settings settings) {
    String gloss = PaneContent.gloss(settings.method().title());
    return !settings.asMap().isEmpty()
        ? PaneContent.summaryOf(settings)
        : gloss.isEmpty() ? "automatic" : gloss + ", automatic";
  }

  /** What the file's own tensors have been through. A tag tells of the corrections. */
  private static String summary(History past) {
    return past.isFiltered()
        ? "by " + PaneContent.brief(past.label().method())
        : past.last(History.UNKNOWN).isPresent() ? "History unknown" : "Not filtered";
  }
}
