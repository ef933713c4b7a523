package org.ellipsa.viewer.internal.interpolation;

import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Workers;

/** Rings the two voxels, in the colours of their letters at the slider. */
record EndMarks(TensorPair pair) implements Overlay {
  private static final int FIRST = 0xFFFFFFFF;
  private static final int SECOND = 0xFFFFD43B;

  /** In pixels. */
  private static final double LEAST_RADIUS = 8;

  @Override
  public void paint(Canvas pane, SliceLayout slice, Workers workers) {
    for (int row = 0; row < slice.rows(); row++) {
      for (int column = 0; column < slice.columns(); column++) {
        int voxel = slice.voxel(column, row);
        if (voxel == pair.first() || voxel == pair.second()) {
          double x = slice.left() + (column + 0.5) * slice.cellWidth();
          double y = slice.top() + (row + 0.5) * slice.cellHeight();
          double radius = Math.max(LEAST_RADIUS, 0.7 * slice.cellWidth());
          ring(pane, x, y, radius, 3, Colours.BLACK);
          ring(pane, x, y, radius, 1.6, voxel == pair.first() ? FIRST : SECOND);
        }
      }
    }
  }

  private static void ring(
      Canvas pane, double x, double y, double radius, double half, int colour) {
    double reach = radius + half;
    for (int row = pane.rowFrom(y - reach); row < pane.rowTo(y + reach); row++) {
      for (int column = pane.columnFrom(x - reach); column < pane.columnTo(x + reach); column++) {
        double off = Math.abs(Math.hypot(column + 0.5 - x, row + 0.5 - y) - radius);
        pane.cover(column, row, colour, (float) Colours.clamp(half - off));
      }
    }
  }
}
