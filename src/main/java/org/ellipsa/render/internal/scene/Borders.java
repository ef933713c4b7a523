package org.ellipsa.render.internal.scene;

import java.util.function.IntUnaryOperator;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Workers;

/**
 * Outlines regions of voxels, each just inside its own border, so that neighbours both show.
 *
 * @param regionOf the region, or 0 for none, of the voxel with an array index
 * @param colourOf a region's opaque colour
 */
public record Borders(IntUnaryOperator regionOf, IntUnaryOperator colourOf) implements Overlay {
  /**
   * A line grows by a pixel for every so many that a cell has across, and for every so many of the
   * pane's.
   */
  private static final double CELL_PIXELS = 12;

  private static final double PANE_PIXELS = 1400;
  private static final int THICKEST = 4;

  @Override
  public void paint(Canvas pane, SliceLayout slice, Workers workers) {
    int thickness =
        Math.min(
            THICKEST,
            1
                + (int) (Math.min(slice.cellWidth(), slice.cellHeight()) / CELL_PIXELS)
                + (int) (Math.max(pane.width, pane.bottom) / PANE_PIXELS));
    for (int row = slice.rowNear(0); row <= slice.rowNear(pane.bottom); row++) {
      for (int column = slice.columnNear(0); column <= slice.columnNear(pane.width); column++) {
        int region = regionAt(slice, column, row);
        if (region != 0) {
          paintCell(pane, slice, column, row, region, thickness);
        }
      }
    }
  }

  /**
   * Each of the eight neighbours that is of another region lights the side or corner towards it.
   */
  private void paintCell(
      Canvas pane, SliceLayout slice, int column, int row, int region, int thickness) {
    double left = slice.left() + column * slice.cellWidth();
    double right = left + slice.cellWidth();
    double top = slice.top() + row * slice.cellHeight();
    double bottom = top + slice.cellHeight();
    for (int down = -1; down <= 1; down++) {
      for (int across = -1; across <= 1; across++) {
        if (regionAt(slice, column + across, row + down) != region) {
          pane.fill(
              across > 0 ? right - thickness : left,
              across < 0 ? left + thickness : right,
              down > 0 ? bottom - thickness : top,
              down < 0 ? top + thickness : bottom,
              colourOf.applyAsInt(region),
              1);
        }
      }
    }
  }

  private int regionAt(SliceLayout slice, int column, int row) {
    return slice.contains(column, row) ? regionOf.applyAsInt(slice.voxel(column, row)) : 0;
  }
}
