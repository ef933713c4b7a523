package org.ellipsa.viewer.internal.display;

import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import org.ellipsa.render.SliceView;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Grid;

/** Turns an outline that was drawn on a picture into voxels. */
public final class Lasso {
  private Lasso() {}

  /** The voxels of a view's slice whose centres lie inside an outline, or else under its start. */
  public static Roi inside(List<Point2D> outline, SliceView view, double width, double height) {
    Roi enclosed =
        Roi.of(
            view.grid(),
            sliceOf(view)
                .filter(voxel -> encloses(outline, centre(view.cellOf(voxel, width, height)))));
    Point2D start = outline.get(0);
    return enclosed.isEmpty()
        ? Roi.of(view.grid(), view.voxelAt(start.getX(), start.getY(), width, height).stream())
        : enclosed;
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
