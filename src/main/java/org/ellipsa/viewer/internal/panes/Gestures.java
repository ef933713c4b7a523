package org.ellipsa.viewer.internal.panes;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.shape.Polyline;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.region.RegionModel;

/** Turns the mouse over a picture into changes of the display and the region. */
final class Gestures {
  private static final double ZOOM_PER_NOTCH = 1.2;

  /** What one notch of a wheel scrolls, where the event does not say. */
  private static final double NOTCH = 40;

  private static final boolean MAC = System.getProperty("os.name", "").startsWith("Mac");

  private enum Drag {
    CURSOR,
    PAN,
    WINDOW,
    OUTLINE
  }

  /** The outline being drawn, for the picture to show. */
  final Polyline lasso = Controls.styled(new Polyline(), "region-border");

  private final DisplayModel display;
  private final RegionModel region;
  private final List<Point2D> outline = new ArrayList<>();
  private Drag drag = Drag.CURSOR;
  private Point2D last = Point2D.ZERO;
  private double notches;

  Gestures(Node picture, DisplayModel display, RegionModel region) {
    this.display = display;
    this.region = region;
    lasso.setManaged(false);
    picture.addEventHandler(MouseEvent.MOUSE_PRESSED, this::press);
    picture.addEventHandler(MouseEvent.MOUSE_DRAGGED, this::move);
    picture.addEventHandler(MouseEvent.MOUSE_RELEASED, this::release);
    picture.setOnScroll(this::scroll);
    picture.setOnZoom(
        pinch -> display.zoomAbout(pinch.getZoomFactor(), pinch.getX(), pinch.getY()));
    picture
        .cursorProperty()
        .bind(region.drawing().map(on -> on ? Cursor.CROSSHAIR : Cursor.DEFAULT));
  }

  private void press(MouseEvent event) {
    if (event.getButton() == MouseButton.MIDDLE || event.isShiftDown()) {
      drag = Drag.PAN;
    } else if (event.getButton() == MouseButton.SECONDARY) {
      drag = Drag.WINDOW;
    } else {
      drag = region.drawing().get() ? Drag.OUTLINE : Drag.CURSOR;
    }
    last = new Point2D(event.getX(), event.getY());
    if (drag == Drag.CURSOR || drag == Drag.OUTLINE) {
      move(event);
    }
  }

  private void move(MouseEvent event) {
    Point2D here = new Point2D(event.getX(), event.getY());
    Point2D step = here.subtract(last);
    last = here;
    switch (drag) {
      case CURSOR -> display.placeCursor(here.getX(), here.getY());
      case PAN -> display.pan(step.getX(), step.getY());
      case WINDOW -> display.dragWindow(step.getX(), step.getY());
      case OUTLINE -> {
        outline.add(here);
        lasso.getPoints().addAll(here.getX(), here.getY());
      }
    }
  }

  private void release(MouseEvent event) {
    if (!outline.isEmpty()) {
      region.outline(outline, event.isShortcutDown());
      outline.clear();
      lasso.getPoints().clear();
    }
  }

  private void scroll(ScrollEvent event) {
    double turned = notchesOf(event);
    if (event.isControlDown() || event.isShortcutDown()) {
      display.zoomAbout(Math.pow(ZOOM_PER_NOTCH, turned), event.getX(), event.getY());
    } else {
      // A touchpad sends parts of a notch, and a whole one may fall short by rounding.
      notches += turned;
      int slices = (int) (notches * (1 + 1e-6));
      notches -= slices;
      display.stepSlice(slices);
    }
    event.consume();
  }

  /** Except on macOS, JavaFX divides a wheel's turn by the screen's scale. */
  private double notchesOf(ScrollEvent event) {
    return event.getMultiplierY() > 1
        ? event.getDeltaY() / event.getMultiplierY() * (MAC ? 1 : display.size().get().scale())
        : event.getDeltaY() / NOTCH;
  }
}
