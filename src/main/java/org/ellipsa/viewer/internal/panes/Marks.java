package org.ellipsa.viewer.internal.panes;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.Group;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import javafx.scene.shape.PathElement;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.PictureSize;

/** The cursor, over a picture. */
final class Marks extends Group {
  /** The cursor's arms leave its voxel free, so that they hide no part of the glyph. */
  private static final double GAP = 3;

  private static final double ARM = 9;

  /** On a small picture, they are this much shorter and thinner. */
  private static final double SMALL = 0.5;

  /** Among three planes, ticks at the edges show where the others cut this one. */
  private static final double TICK = 7;

  private final Path cursor = Controls.styled(new Path(), "cursor");
  private final Path lines = Controls.styled(new Path(), "cursor");

  Marks() {
    getChildren().addAll(lines, cursor);

    lines.setStyle("-fx-stroke-width: 1");
    // Onto the centres of pixels, so that a thin line is crisp.
    lines.setTranslateX(0.5);
    lines.setTranslateY(0.5);
    setManaged(false);
    setMouseTransparent(true);
  }

  void draw(SliceView view, PictureSize size, boolean withCursor) {
    List<PathElement> arms = new ArrayList<>();
    List<PathElement> cuts = new ArrayList<>();
    if (withCursor) {
      SliceView.Cell cell = view.cellOf(view.cursor(), size.width(), size.height());
      double x = Math.floor(cell.x() + cell.width() / 2);
      double y = Math.floor(cell.y() + cell.height() / 2);
      for (int side = -1; side <= 1; side += 2) {
        double arm = side * ARM * (view.threePlanes() ? SMALL : 1);
        line(view.threePlanes() ? cuts : arms, x + side * (cell.width() / 2 + GAP), y, arm, 0);
        line(view.threePlanes() ? cuts : arms, x, y + side * (cell.height() / 2 + GAP), 0, arm);
        if (view.threePlanes()) {
          double crop = size.crop(view.plane());
          line(cuts, side < 0 ? 0 : size.width(), y, -side * TICK, 0);
          line(cuts, x, side < 0 ? crop : size.height() - crop, 0, -side * TICK);
        }
      }
    }
    cursor.getElements().setAll(arms);
    lines.getElements().setAll(cuts);
  }

  private static void line(List<PathElement> path, double x, double y, double dx, double dy) {
    path.add(new MoveTo(Math.rint(x), Math.rint(y)));
    path.add(new LineTo(Math.rint(x + dx), Math.rint(y + dy)));
  }
}
