package org.ellipsa.render.internal.slice;

import org.ellipsa.render.SliceView;
import org.ellipsa.space.Vec3;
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

  /** Where a view's slice lies in a pane of this size. */
  public static SliceLayout of(SliceView view, double width, double height) {
    Grid grid = view.grid();
    SliceAxes axes = SliceAxes.of(grid, view.plane(), view.radiological());
    int first = new SliceLayout(grid, axes, view.slice(), 0, 0, 1, 1).voxel(0, 0);
    SliceView.Cell cell = view.cellOf(first, width, height);
    return new SliceLayout(
        grid, axes, view.slice(), cell.x(), cell.y(), cell.width(), cell.height());
  }

  /**
   * Where a point in voxel indices is drawn: x and y in pixels, and as z its distance from the
   * slice's middle in slices, positive where their index is higher.
   */
  public Vec3 toPane(Vec3 indices) {
    double column = mirrored(indices.get(axes.across()), axes.acrossSign(), columns());
    double row = mirrored(indices.get(axes.along()), axes.alongSign(), rows());
    return new Vec3(
        left + cellWidth * (column + 0.5),
        top + cellHeight * (row + 0.5),
        indices.get(axes.through()) - slice);
  }

  /** The voxel indices, not rounded, of the point of the slice at a pixel position. */
  public Vec3 toIndices(double x, double y) {
    double column = (x - left) / cellWidth - 0.5;
    double row = (y - top) / cellHeight - 0.5;
    return Vec3.ZERO
        .with(axes.across(), mirrored(column, axes.acrossSign(), columns()))
        .with(axes.along(), mirrored(row, axes.alongSign(), rows()))
        .with(axes.through(), slice);
  }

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

  private static double mirrored(double position, int sign, int count) {
    return sign > 0 ? position : count - 1 - position;
  }
}
