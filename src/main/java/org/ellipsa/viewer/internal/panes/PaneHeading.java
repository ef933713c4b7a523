package org.ellipsa.viewer.internal.panes;

import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;

/** A pane's method and settings, and its errors if there is a reference. A click selects it. */
final class PaneHeading extends HBox {
  private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");

  PaneHeading(ViewerModel model, int index) {
    PaneModel pane = model.filters().panes().get(index);
    DisplayModel display = model.display();
    ObservableValue<String> title =
        Bindings.createStringBinding(
            () -> PaneContent.titleOf(display.flicked().get() ? null : pane.settings().get()),
            pane.settings(),
            display.flicked());
    Label name = Controls.label(title.map(PaneContent::brief), "pane-title");
    name.setMinWidth(USE_PREF_SIZE);
    Label plain =
        Controls.explained(
            Controls.styled(new Label("Uncorrected"), "tag", "basis-unconfirmed"),
            "The plain fit of the raw images, with any head motion left in.");
    plain.setMinWidth(USE_PREF_SIZE);
    HBox first =
        new HBox(
            name,
            Controls.shownWhile(plain, pane.uncorrected()),
            Controls.label(title.map(PaneContent::gloss), "note"));
    Label summary =
        Controls.label(
            Bindings.createStringBinding(
                () -> summary(pane, display),
                pane.settings(),
                display.flicked(),
                display.style(),
                display.extras().otherPictures()),
            "note");
    VBox names = Controls.stretched(new VBox(Controls.styled(first, "titles"), summary));
    names.setMinWidth(0);

    VBox errors =
        Controls.styled(
            new VBox(
                Controls.explained(
                    Controls.label(
                        pane.errors().map(e -> "FA error " + Numbers.fixed(e.faRmse(), 3))),
                    "How far FA is from the reference's: root mean square over the whole volume."),
                Controls.explained(
                    Controls.label(
                        pane.errors()
                            .map(e -> "Angle error " + Numbers.fixed(e.angleDegrees(), 1) + "°")),
                    "The mean angle to the reference's fibres, where its FA is above 0.4.")),
            "errors");
    errors.setMinWidth(USE_PREF_SIZE);
    getChildren()
        .addAll(
            names,
            Controls.shownWhile(errors, pane.errors().isNotNull().and(display.flicked().not())));
    getStyleClass().add("pane-heading");
    setOnMouseClicked(event -> model.filters().select(index));
    model
        .filters()
        .selected()
        .subscribe(selected -> pseudoClassStateChanged(SELECTED, selected.intValue() == index));
  }

  /** Leaves its foot free for captions, so that a selected pane's ground and line take them in. */
  void leaveFree(double height) {
    Insets margin = new Insets(0, 0, height, 0);
    getChildren().stream()
        .filter(child -> !margin.equals(getMargin(child)))
        .forEach(child -> setMargin(child, margin));
  }

  private static String summary(PaneModel pane, DisplayModel display) {
    Settings settings = display.flicked().get() ? null : pane.settings().get();
    boolean nothingToCompare =
        settings == null
            && display.extras().otherPictures().get() == null
            && display.style().get().background().isDifference();
    return PaneContent.summaryOf(settings) + (nothingToCompare ? "; shown as FA" : "");
  }
}
