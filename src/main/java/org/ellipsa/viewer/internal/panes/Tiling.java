package org.ellipsa.viewer.internal.panes;

import org.ellipsa.render.SliceView;
import org.jspecify.annotations.Nullable;

/**
 * How the pictures of a pane share its room: in a row or in a column, whichever shows them larger.
 *
 * @param width that of one picture, in layout units
 */
record Tiling(int count, boolean row, double width, double height) {
  private static final double GAP = 3;

  /** The tiling of a pane of this size for a view's planes. */
  static Tiling of(@Nullable SliceView view, double width, double height) {
    if (view == null || !view.threePlanes()) {
      return new Tiling(1, true, width, height);
    }
    int count = view.planes().size();
    Tiling row = new Tiling(count, true, share(width, count), height);
    Tiling column = new Tiling(count, false, width, share(height, count));
    return row.magnification(view) >= column.magnification(view) ? row : column;
  }

  double left(int place) {
    return row ? place * (width + GAP) : 0;
  }

  double top(int place) {
    return row ? 0 : place * (height + GAP);
  }

  private double magnification(SliceView view) {
    return view.fitted().pixelsPerMillimetre(width, height);
  }

  private static double share(double length, int count) {
    return Math.max(0, Math.floor((length + GAP) / count) - GAP);
  }
}
