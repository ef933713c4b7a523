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

  /** In pixels. A line would cover most of a smaller cell, which is quicker to fill whole. */
  private static final double SMALLEST_CELL = 1.5;

  /** The rows of pixels that make one task. */
  private static final int BAND = 64;

  @Override
  public void paint(Canvas pane, SliceLayout slice, Workers workers) {
    int thickness =
        Math.min(
            THICKEST,
            1
                + (int) (Math.min(slice.cellWidth(), slice.cellHeight()) / CELL_PIXELS)
                + (int) (Math.max(pane.width, pane.bottom) / PANE_PIXELS));
    workers.forRanges(
        pane.bottom,
        BAND,
        (from, to) -> paintBand(new Canvas(pane.pixels, pane.width, from, to), slice, thickness));
  }

  private void paintBand(Canvas band, SliceLayout slice, int thickness) {
    // A line is thicker than a very small cell, and so reaches beyond it.
    int firstRow = slice.rowNear(band.top - thickness);
    int lastRow = slice.rowNear(band.bottom + thickness);
    int firstColumn = slice.columnNear(0);
    int count = slice.columnNear(band.width) - firstColumn + 1;
    int[][] around = {
      new int[0],
      regions(slice, firstRow - 1, firstColumn, count),
      regions(slice, firstRow, firstColumn, count)
    };
    int coloured = 0;
    int colour = 0;
    for (int row = firstRow; row <= lastRow; row++) {
      around = new int[][] {around[1], around[2], regions(slice, row + 1, firstColumn, count)};
      for (int place = 1; place <= count; place++) {
        int region = around[1][place];
        if (region != 0) {
          colour = region == coloured ? colour : colourOf.applyAsInt(region);
          coloured = region;
          int others = otherNeighbours(around, place);
          paintCell(band, slice, firstColumn + place - 1, row, others, thickness, colour);
        }
      }
    }
  }

  /** Those of some cells of a row and of one more at each end; 0 off the slice. */
  private int[] regions(SliceLayout slice, int row, int firstColumn, int count) {
    int[] regions = new int[count + 2];
    if (slice.contains(0, row)) {
      int start = slice.voxel(0, row);
      int step = slice.voxel(1, row) - start;
      int last = Math.min(slice.columns() - 1, firstColumn + count);
      for (int column = Math.max(0, firstColumn - 1); column <= last; column++) {
        regions[column - firstColumn + 1] = regionOf.applyAsInt(start + column * step);
      }
    }
    return regions;
  }

  /** A bit for each of the 3×3 cells around one, row by row, that is of another region. */
  private static int otherNeighbours(int[][] around, int place) {
    int others = 0;
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        others |= around[row][place + column - 1] == around[1][place] ? 0 : 1 << (3 * row + column);
      }
    }
    return others;
  }

  /** Lights the side or corner towards each neighbour that is of another region. */
  private static void paintCell(
      Canvas band, SliceLayout slice, int column, int row, int others, int thickness, int colour) {
    if (others == 0) {
      return;
    }
    double x = slice.left() + column * slice.cellWidth();
    double y = slice.top() + row * slice.cellHeight();
    int left = pixelFrom(x);
    int right = pixelFrom(x + slice.cellWidth());
    int top = pixelFrom(y);
    int bottom = pixelFrom(y + slice.cellHeight());
    if (slice.cellWidth() < SMALLEST_CELL && slice.cellHeight() < SMALLEST_CELL) {
      band.set(left, Math.max(right, left + 1), top, Math.max(bottom, top + 1), colour);
      return;
    }
    for (int rest = others; rest != 0; rest &= rest - 1) {
      int across = Integer.numberOfTrailingZeros(rest) % 3 - 1;
      int down = Integer.numberOfTrailingZeros(rest) / 3 - 1;
      band.set(
          across > 0 ? right - thickness : left,
          across < 0 ? left + thickness : right,
          down > 0 ? bottom - thickness : top,
          down < 0 ? top + thickness : bottom,
          colour);
    }
  }

  /** The first pixel whose centre is at or beyond a position. */
  private static int pixelFrom(double position) {
    return (int) Math.ceil(position - 0.5);
  }
}
