package org.ellipsa.render.internal.scene;

import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.slice.SliceLayout;

/** Frames around chosen cells of a slice. */
public final class MarkLayer {
  /** Amber, which is neither a grey of the maps nor a pure direction. */
  public static final int COLOUR = 0xFFFFC933;

  private final SliceLayout layout;
  private final boolean[] marked;

  MarkLayer(SliceLayout layout) {
    this.layout = layout;
    this.marked = new boolean[layout.columns() * layout.rows()];
  }

  void put(int column, int row) {
    marked[row * layout.columns() + column] = true;
  }

  void paint(Canvas canvas) {
    int last = layout.rowNear(canvas.bottom + 1);
    for (int row = layout.rowNear(canvas.top - 1); row <= last; row++) {
      for (int column = 0; column < layout.columns(); column++) {
        if (marked[row * layout.columns() + column]) {
          frame(canvas, layout.centreX(column), layout.centreY(row));
        }
      }
    }
  }

  /** On whole pixels, so that every frame is crisp and equally thick, and on at least one. */
  private void frame(Canvas canvas, double centreX, double centreY) {
    int left = (int) Math.round(centreX - layout.cellWidth() / 2);
    int right = Math.max(left + 1, (int) Math.round(centreX + layout.cellWidth() / 2));
    int top = (int) Math.round(centreY - layout.cellHeight() / 2);
    int bottom = Math.max(top + 1, (int) Math.round(centreY + layout.cellHeight() / 2));
    int thickness = 1 + (int) (Math.min(layout.cellWidth(), layout.cellHeight()) / 22);
    for (int y = canvas.rowFrom(top); y < canvas.rowTo(bottom); y++) {
      for (int x = canvas.columnFrom(left); x < canvas.columnTo(right); x++) {
        int inside = Math.min(Math.min(x - left, right - 1 - x), Math.min(y - top, bottom - 1 - y));
        if (inside < thickness) {
          canvas.cover(x, y, COLOUR, 1);
        }
      }
    }
  }
}
