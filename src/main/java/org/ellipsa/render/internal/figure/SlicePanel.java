package org.ellipsa.render.internal.figure;

import java.util.List;
import java.util.OptionalDouble;
import org.ellipsa.render.SliceRenderer;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.volume.Workers;

/** A slice in a figure. Among three planes, ticks at its edges show where the others cut it. */
record SlicePanel(SliceScene scene, SliceView view, Style style, OptionalDouble glyphOpacity)
    implements Panel {
  private static final int LINE_COLOUR = 0xFFFFFFFF;
  private static final float LINE_OPACITY = 0.8f;

  /** As shares of the picture's longer side: a tick's thickness and length. */
  private static final double THICKNESS = 1 / 400.0;

  private static final double LENGTH = 1 / 14.0;

  @Override
  public void paint(Canvas canvas, Workers workers) {
    scene.paint(canvas, view, style, glyphOpacity(canvas.width, canvas.bottom), workers);
    if (view.threePlanes()) {
      SliceView.Cell cell = view.cellOf(view.cursor(), canvas.width, canvas.bottom);
      int side = Math.max(canvas.width, canvas.bottom);
      double x = cell.x() + cell.width() / 2;
      double y = cell.y() + cell.height() / 2;
      double half = Math.max(1, Math.rint(THICKNESS * side)) / 2;
      double length = LENGTH * side;
      fill(canvas, 0, length, y - half, y + half);
      fill(canvas, canvas.width - length, canvas.width, y - half, y + half);
      fill(canvas, x - half, x + half, 0, length);
      fill(canvas, x - half, x + half, canvas.bottom - length, canvas.bottom);
    }
  }

  /** The one that was given, or else that which suits a picture of this size. */
  double glyphOpacity(int width, int height) {
    return glyphOpacity.orElseGet(() -> SliceRenderer.glyphOpacity(view, style, width, height));
  }

  @Override
  public List<Letter> letters(int width, int height, double margin) {
    SliceView.Edges edges = view.edges();
    return List.of(
        new Letter(edges.left(), margin, height / 2.0),
        new Letter(edges.right(), width - margin, height / 2.0),
        new Letter(edges.top(), width / 2.0, margin),
        new Letter(edges.bottom(), width / 2.0, height - margin));
  }

  private static void fill(Canvas canvas, double left, double right, double top, double bottom) {
    canvas.fill(left, right, top, bottom, LINE_COLOUR, LINE_OPACITY);
  }
}
