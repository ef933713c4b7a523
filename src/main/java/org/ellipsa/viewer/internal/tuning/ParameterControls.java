package org.ellipsa.viewer.internal.tuning;

import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import org.ellipsa.filter.Parameter;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.SliderScale;
import org.ellipsa.viewer.internal.controls.ValueSlider;

/** Makes the control for a parameter from its declaration; it works on the selected pane. */
final class ParameterControls {
  private ParameterControls() {}

  static Node of(Parameter parameter, FiltersModel filters) {
    return parameter.kind() == Parameter.Kind.CHOICE
        ? choice(parameter, filters)
        : slider(parameter, filters);
  }

  private static Node choice(Parameter parameter, FiltersModel filters) {
    ObservableValue<String> chosen =
        filters
            .settings()
            .map(settings -> settings.get(parameter).map(Object::toString).orElse(null))
            .orElse(parameter.choices().get(0));
    return Controls.field(
        parameter.name(),
        parameter.label(),
        parameter.help(),
        Controls.dropDown(
            parameter.choices(),
            Controls::capitalised,
            chosen,
            word -> filters.setChoice(parameter, word)));
  }

  private static Node slider(Parameter parameter, FiltersModel filters) {
    ValueSlider slider =
        new ValueSlider(
            parameter.name(),
            parameter.label(),
            parameter.help(),
            SliderScale.of(parameter),
            value -> filters.setNumber(parameter, value));
    slider.slider().valueChangingProperty().subscribe(filters::setDragging);
    Runnable show =
        () ->
            slider.show(
                filters.valueOf(parameter).orElse(null) instanceof Number value
                    ? value.doubleValue()
                    : Double.NaN);
    show.run();
    Controls.onChange(show, filters.settings(), filters.pane().flatMap(pane -> pane.content()));

    ObservableValue<Boolean> chosen =
        filters.settings().map(settings -> settings.get(parameter).isPresent()).orElse(false);
    Label automatic =
        Controls.explained(
            Controls.styled(new Label("auto"), "note"), "Worked out from this volume.");
    Hyperlink reset = Controls.named(new Hyperlink("reset"), parameter.name() + "-reset");
    reset.setOnAction(event -> filters.makeAutomatic(parameter));
    slider.addToHeading(Controls.shownWhile(automatic, chosen.map(manual -> !manual)));
    slider.addToHeading(
        Controls.shownWhile(Controls.explained(reset, "Make this automatic again."), chosen));
    return slider;
  }
}
