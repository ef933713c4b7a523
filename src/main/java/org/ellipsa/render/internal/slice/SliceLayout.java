package org.ellipsa.render.internal.slice;

import org.ellipsa.volume.Grid;

/**
 * One slice as a table of cells in a pane. Columns count from the left and rows from the top.
 *
 * @param left the pixel position of the first column's left edge
 * @param top the pixel position of the first row's upper edge
 */
public record SliceLayout(
    Grid grid,
    SliceAxes axes,
    int slice,
    double left,
    double top,
    double cellWidth,
    double cellHeight) {

  public int columns() {
    return grid.size(axes.across());
  }

  public int rows() {
    return grid.size(axes.along());
  }

  public boolean contains(int column, int row) {
    return column >= 0 && row >= 0 && column < columns() && row < rows();
  }

  /** The array index of a cell's voxel. */
  public int voxel(int column, int row) {
    int across = axes.acrossSign() > 0 ? column : columns() - 1 - column;
    int along = axes.alongSign() > 0 ? row : rows() - 1 - row;
    return across * grid.stride(axes.across())
        + along * grid.stride(axes.along())
        + slice * grid.stride(axes.through());
  }

  public double centreX(int column) {
    return left + cellWidth * (column + 0.5);
  }

  public double centreY(int row) {
    return top + cellHeight * (row + 0.5);
  }

  /** The column at a pixel position, or the nearest that exists. */
  public int columnNear(double x) {
    return (int) Math.max(0, Math.min(columns() - 1, (x - left) / cellWidth));
  }

  /** The row at a pixel position, or the nearest that exists. */
  public int rowNear(double y) {
    return (int) Math.max(0, Math.min(rows() - 1, (y - top) / cellHeight));
  }
}
