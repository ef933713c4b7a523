package org.ellipsa.viewer.internal.controls;

import atlantafx.base.controls.ProgressSliderSkin;
import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.function.DoubleConsumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A named slider whose value can also be typed. */
public final class ValueSlider extends VBox {
  private final Slider slider = new Slider(0, 1, 0);
  private final TextField text = new TextField();
  private final HBox heading;
  private SliderScale scale;
  private double shown = Double.NaN;
  private boolean showing;

  /** {@code onChange} hears of the user's changes only; a typed value may be off the scale. */
  public ValueSlider(
      String id, String name, String help, SliderScale scale, DoubleConsumer onChange) {
    this.scale = scale;
    Label label = Controls.explained(new Label(name), help);
    label.setLabelFor(slider);
    heading = Controls.styled(new HBox(label, new Spacer(), text), "row");
    getChildren().addAll(heading, slider);
    getStyleClass().add("value-slider");

    Controls.explained(Controls.styled(Controls.named(slider, id), Styles.SMALL), help);
    slider.setSkin(new ProgressSliderSkin(slider));
    slider.setBlockIncrement(scale.keyStep());
    slider
        .valueProperty()
        .subscribe(
            (before, position) -> {
              if (!showing) {
                onChange.accept(this.scale.valueAt(position.doubleValue()));
              }
            });

    Controls.explained(Controls.named(text, id + "-value"), help).setAccessibleText(name);
    // Moving on to the slider gives the letter keys back to the pictures.
    text.setOnAction(
        event -> {
          commitText(onChange);
          slider.requestFocus();
        });
    text.focusedProperty().subscribe((before, focused) -> commitText(onChange));
  }

  public Slider slider() {
    return slider;
  }

  /** Puts a small control before the value. */
  public void addToHeading(Node node) {
    heading.getChildren().add(2, node);
  }

  public void setScale(SliderScale other) {
    scale = other;
    show(shown);
  }

  /** Shows a value, or NaN while it is not known. */
  public void show(double value) {
    shown = value;
    text.setText(shownText());
    if (!Double.isNaN(value) && !slider.isValueChanging()) {
      showing = true;
      slider.setValue(scale.positionOf(value));
      showing = false;
    }
  }

  private void commitText(DoubleConsumer onChange) {
    if (!text.getText().equals(shownText())) {
      Numbers.parse(text.getText()).ifPresent(onChange);
      text.setText(shownText());
    }
  }

  private String shownText() {
    return Double.isNaN(shown) ? "" : Numbers.brief(shown);
  }
}
