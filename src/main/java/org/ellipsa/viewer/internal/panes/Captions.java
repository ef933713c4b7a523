package org.ellipsa.viewer.internal.panes;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.PaneExtras;

/** The lines that features show under one pane's heading. */
final class Captions extends VBox {
  static final double LINE = 17;

  private static final double INDENT = 14;

  private final List<PaneExtras.Caption> shown = new ArrayList<>();
  private final IntegerProperty lines = new SimpleIntegerProperty();

  Captions(DisplayModel display, int pane) {
    setPadding(new Insets(0, INDENT, 0, INDENT));
    setStyle("-fx-font-size: 12px");
    // They speak of the pane's own tensors, not of the original that stands in its place.
    opacityProperty().bind(display.flicked().map(flicked -> flicked ? 0 : 1));
    List<PaneExtras.Caption> all = display.extras().captions();
    Runnable update = () -> all.stream().filter(each -> each.pane() == pane).forEach(this::add);
    display.extras().captions().subscribe(update);
    update.run();
  }

  /** How many of the lines have any text. */
  ObservableValue<Number> lines() {
    return lines;
  }

  private void add(PaneExtras.Caption caption) {
    if (shown.contains(caption)) {
      return;
    }
    shown.add(caption);
    Label label = Controls.explained(Controls.label(caption.text(), "caption"), caption.help());
    label.setMinHeight(LINE);
    label.setPrefHeight(LINE);
    List<String> plain = List.copyOf(label.getStyleClass());
    caption
        .tone()
        .subscribe(
            tone -> {
              label.getStyleClass().setAll(plain);
              if (tone != null && !tone.isEmpty()) {
                label.getStyleClass().add(tone);
              }
            });
    Controls.shownWhile(label, caption.text().map(text -> !text.isEmpty()).orElse(false));
    getChildren().add(label);
    label
        .visibleProperty()
        .subscribe(visible -> lines.set(getChildren().filtered(Node::isVisible).size()));
  }
}
