package org.ellipsa.viewer.internal.panes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.shape.Polyline;
import org.ellipsa.render.SliceView;
import org.ellipsa.space.Roi;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.Lasso;
import org.ellipsa.viewer.internal.display.PointerTool;
import org.ellipsa.volume.Plane;
import org.jspecify.annotations.Nullable;

/** Turns the mouse over a picture into changes of the display, or into a tool's strokes. */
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
  private final Supplier<@Nullable Plane> plane;
  private final List<Point2D> outline = new ArrayList<>();
  private Drag drag = Drag.CURSOR;
  private Point2D last = Point2D.ZERO;
  private double notches;

  /** Among three planes, a gesture first makes the picture's own the one that the view moves in. */
  Gestures(Node picture, DisplayModel display, Supplier<@Nullable Plane> plane) {
    this.display = display;
    this.plane = plane;
    lasso.setManaged(false);
    picture.addEventHandler(MouseEvent.MOUSE_PRESSED, this::press);
    picture.addEventHandler(MouseEvent.MOUSE_DRAGGED, this::move);
    picture.addEventHandler(MouseEvent.MOUSE_RELEASED, this::release);
    picture.setOnScroll(this::scroll);
    picture.setOnZoom(
        pinch -> {
          takePlane();
          display.zoomAbout(pinch.getZoomFactor(), pinch.getX(), pinch.getY());
        });
    picture
        .cursorProperty()
        .bind(display.extras().tool().map(tool -> Cursor.CROSSHAIR).orElse(Cursor.DEFAULT));
  }

  private void takePlane() {
    Plane own = plane.get();
    if (own != null) {
      display.navigate(view -> view.withPlane(own));
    }
  }

  private void press(MouseEvent event) {
    takePlane();
    if (event.getButton() == MouseButton.MIDDLE || event.isShiftDown()) {
      drag = Drag.PAN;
    } else if (event.getButton() == MouseButton.SECONDARY) {
      drag = Drag.WINDOW;
    } else {
      drag = display.extras().tool().get() != null ? Drag.OUTLINE : Drag.CURSOR;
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
    SliceView view = display.view().get();
    PointerTool tool = display.extras().tool().get();
    if (view != null && tool != null && !outline.isEmpty()) {
      Roi inside = Lasso.inside(outline, view, display.width(), display.height());
      if (!inside.isEmpty()) {
        tool.use(inside, event.isShortcutDown());
      }
    } else if (drag == Drag.CURSOR && display.threePlanes().get()) {
      // Not during the drag, or the picture would slide away under the pointer.
      display.revealCursor();
    }
    outline.clear();
    lasso.getPoints().clear();
  }

  private void scroll(ScrollEvent event) {
    takePlane();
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
