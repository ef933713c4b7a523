package org.ellipsa.viewer.internal.display;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import org.ellipsa.render.SliceView;
import org.ellipsa.volume.Grid;

/** An immutable set of voxels that is small beside its grid, such as a drawn region. */
public final class VoxelSet {
  public static final VoxelSet EMPTY = new VoxelSet(IntStream.empty());

  private final int[] ascending;

  public VoxelSet(IntStream voxels) {
    ascending = voxels.sorted().distinct().toArray();
  }

  /** The voxels of a view's slice whose centres lie inside an outline, or else under its start. */
  public static VoxelSet inside(
      List<Point2D> outline, SliceView view, double width, double height) {
    VoxelSet enclosed =
        new VoxelSet(
            sliceOf(view)
                .filter(voxel -> encloses(outline, centre(view.cellOf(voxel, width, height)))));
    Point2D start = outline.get(0);
    return enclosed.isEmpty()
        ? new VoxelSet(view.voxelAt(start.getX(), start.getY(), width, height).stream())
        : enclosed;
  }

  /** The cursor's voxel and its eight neighbours in the slice. */
  public static VoxelSet aroundCursor(SliceView view) {
    return new VoxelSet(
        IntStream.range(0, 9).map(i -> view.withCursorMoved(i % 3 - 1, i / 3 - 1).cursor()));
  }

  public VoxelSet plus(VoxelSet others) {
    return new VoxelSet(IntStream.concat(voxels(), others.voxels()));
  }

  public VoxelSet minus(VoxelSet others) {
    return new VoxelSet(voxels().filter(voxel -> !others.contains(voxel)));
  }

  public boolean contains(int voxel) {
    return Arrays.binarySearch(ascending, voxel) >= 0;
  }

  public boolean isEmpty() {
    return ascending.length == 0;
  }

  public IntStream voxels() {
    return Arrays.stream(ascending);
  }

  /** Those of the voxels that are in a view's slice. */
  public IntStream within(SliceView view) {
    int through = view.grid().voxelAxis(view.plane().normal());
    return voxels().filter(voxel -> view.grid().coordinate(voxel, through) == view.slice());
  }

  private static IntStream sliceOf(SliceView view) {
    Grid grid = view.grid();
    int through = grid.voxelAxis(view.plane().normal());
    int first = (through + 1) % 3;
    int second = (through + 2) % 3;
    return IntStream.range(0, grid.size(first) * grid.size(second))
        .map(
            i ->
                view.slice() * grid.stride(through)
                    + i % grid.size(first) * grid.stride(first)
                    + i / grid.size(first) * grid.stride(second));
  }

  private static Point2D centre(SliceView.Cell cell) {
    return new Point2D(cell.x() + cell.width() / 2, cell.y() + cell.height() / 2);
  }

  /** By winding number, so that an outline that overshoots its start leaves no hole. */
  private static boolean encloses(List<Point2D> outline, Point2D point) {
    int winding = 0;
    Point2D from = outline.get(outline.size() - 1);
    for (Point2D to : outline) {
      if ((from.getY() > point.getY()) != (to.getY() > point.getY())) {
        double share = (point.getY() - from.getY()) / (to.getY() - from.getY());
        if (from.getX() + share * (to.getX() - from.getX()) > point.getX()) {
          winding += to.getY() > from.getY() ? 1 : -1;
        }
      }
      from = to;
    }
    return winding != 0;
  }
}
