package org.ellipsa.viewer.internal.window;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.volume.Plane;
import org.kordamp.ikonli.feather.Feather;

/** Plane, slice, zoom and the arrangement of the panes. */
final class Toolbar extends HBox {
  /** Below this width, the buttons go whose work a key or the wheel does as well. */
  private static final double WIDE = 1080;

  private final DisplayModel display;
  private final HBox planeButtons = Controls.styled(new HBox(), "row");
  private final HBox featureButtons = Controls.styled(new HBox(), "row");
  private boolean showing;

  Toolbar(DisplayModel display, SharedActions actions) {
    this.display = display;
    setId("toolbar");
    setMinWidth(0);
    Node planes =
        Controls.segments(
            List.of(Plane.values()),
            Controls::capitalised,
            plane -> "Show " + plane + " slices (" + Controls.capitalised(plane).charAt(0) + ")",
            display.view().map(SliceView::plane),
            plane -> display.navigate(view -> view.withPlane(plane)));
    planeButtons.getChildren().add(planes);
    ObservableValue<Boolean> wide = widthProperty().map(width -> width.doubleValue() >= WIDE);
    HBox zoom =
        new HBox(
            Controls.shownWhile(actions.zoomOut.iconButton(Feather.ZOOM_OUT), wide),
            Controls.shownWhile(actions.zoomIn.iconButton(Feather.ZOOM_IN), wide),
            actions.fit.iconButton(Feather.MAXIMIZE));
    zoom.setAlignment(Pos.CENTER);
    getChildren()
        .addAll(
            planeButtons,
            slices(),
            Controls.named(
                Controls.label(display.view().map(view -> "Slice " + view.slice()), "note"),
                "slice-number"),
            zoom,
            new Spacer(),
            featureButtons,
            arrangementList());
  }

  void add(Node button) {
    featureButtons.getChildren().add(button);
  }

  void addBesidePlanes(Node button) {
    planeButtons.getChildren().add(button);
  }

  private Node arrangementList() {
    ComboBox<Arrangement> list =
        Controls.dropDown(
            List.of(Arrangement.values()),
            arrangement -> arrangement.title,
            display.arrangement(),
            display::arrange);
    return Controls.explained(
        Controls.named(list, "arrangement"), "How the panes share the window (W).");
  }

  private Slider slices() {
    Slider slider = Controls.styled(Controls.named(new Slider(), "slice"), Styles.SMALL);
    slider.setBlockIncrement(1);
    slider.setAccessibleText("Slice");
    display
        .view()
        .subscribe(
            view -> {
              if (view != null) {
                showing = true;
                slider.setMax(Math.max(1, view.sliceCount() - 1));
                slider.setValue(view.slice());
                slider.setDisable(view.sliceCount() == 1);
                showing = false;
              }
            });
    slider
        .valueProperty()
        .subscribe(
            (before, now) -> {
              if (!showing) {
                display.navigate(view -> view.withSlice(Math.round(now.floatValue())));
              }
            });
    return Controls.explained(slider, "The slice, counted from 0 (wheel, Up, Down)");
  }
}
