package org.ellipsa.viewer.internal.tracts;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.AccessibleRole;
import javafx.scene.Cursor;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import org.ellipsa.render.internal.figure.Panel;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.PixelView;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.PictureSize;

/** One pane's 3-D picture with its letters. A drag turns the head in all panes. */
final class OrbitView extends Region {
  private static final double DEGREES_PER_UNIT = 0.4;

  /** The scroll, in layout units, that zooms e-fold: a notch of a wheel then zooms by a fifth. */
  private static final double ZOOM_SCROLL = 220;

  private static final double LETTER_SIDE = 20;
  private static final double LETTER_MARGIN = 16;
  private static final int MOST_LETTERS = 6;

  private final PixelView picture = new PixelView();
  private final List<Label> letters = new ArrayList<>();
  private final OrbitModel orbits;
  private final DisplayModel display;
  private Point2D last = Point2D.ZERO;

  OrbitView(OrbitModel orbits, DisplayModel display) {
    this.orbits = orbits;
    this.display = display;
    getChildren().add(picture);
    while (letters.size() < MOST_LETTERS) {
      letters.add(Controls.styled(new Label(), "edge"));
    }
    getChildren().addAll(letters);
    getChildren().forEach(child -> child.setManaged(false));
    clear();
    setCursor(Cursor.OPEN_HAND);
    setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    setAccessibleText("Tracts in three dimensions");
    setOnMousePressed(event -> last = new Point2D(event.getX(), event.getY()));
    setOnMouseDragged(this::drag);
    setOnZoom(pinch -> orbits.move(now -> now.zoomed(pinch.getZoomFactor())));
    setOnScroll(
        event -> {
          orbits.move(now -> now.zoomed(Math.exp(event.getDeltaY() / ZOOM_SCROLL)));
          event.consume();
        });
  }

  /** The letters change with the pixels, so that they never belong to another angle. */
  void show(Panel scene, int[] pixels, PictureSize size) {
    picture.show(pixels, size.pixelWidth(), size.pixelHeight(), size.scale());
    List<Panel.Letter> placed =
        scene.letters((int) size.width(), (int) size.height(), LETTER_MARGIN);
    for (int i = 0; i < letters.size(); i++) {
      Label label = letters.get(i);
      label.setVisible(i < placed.size());
      if (i < placed.size()) {
        Panel.Letter letter = placed.get(i);
        label.setText(letter.text());
        label.resizeRelocate(
            Math.rint(letter.x() - LETTER_SIDE / 2),
            Math.rint(letter.y() - LETTER_SIDE / 2),
            LETTER_SIDE,
            LETTER_SIDE);
      }
    }
  }

  void clear() {
    picture.clear();
    letters.forEach(letter -> letter.setVisible(false));
  }

  private void drag(MouseEvent event) {
    Point2D here = new Point2D(event.getX(), event.getY());
    Point2D step = here.subtract(last);
    last = here;
    if (event.getButton() == MouseButton.PRIMARY && !event.isShiftDown()) {
      Point2D turn = step.multiply(DEGREES_PER_UNIT);
      orbits.move(now -> now.turned(turn.getX(), turn.getY()));
    } else {
      orbits.move(now -> now.panned(step.getX(), step.getY(), display.width(), display.height()));
    }
  }
}
