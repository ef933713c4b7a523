package org.ellipsa.render.internal.slice;

import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;

/**
 * How a grid's slices lie on the screen. Screen axes are x to the right, y down and z towards the
 * viewer; {@code right}, {@code down} and {@code towards} give them in scanner axes.
 *
 * @param across the voxel axis that runs across the screen
 * @param acrossSign 1 if its index grows to the right, else −1
 * @param along the voxel axis that runs down the screen
 * @param alongSign 1 if its index grows downwards, else −1
 * @param through the voxel axis that counts the slices
 */
public record SliceAxes(
    int across,
    int acrossSign,
    int along,
    int alongSign,
    int through,
    Vec3 right,
    Vec3 down,
    Vec3 towards) {

  /** The front or the top of the head is up; a sagittal slice faces left in both conventions. */
  public static SliceAxes of(Grid grid, Plane plane, boolean radiological) {
    int horizontal = plane == Plane.SAGITTAL ? 1 : 0;
    int vertical = plane == Plane.AXIAL ? 1 : 2;
    int across = grid.voxelAxis(horizontal);
    int along = grid.voxelAxis(vertical);
    boolean reversed = radiological || plane == Plane.SAGITTAL;
    int acrossSign = (grid.direction(horizontal, across) < 0) == reversed ? 1 : -1;
    int alongSign = grid.direction(vertical, along) < 0 ? 1 : -1;
    Vec3 right = direction(grid, across).times(acrossSign);
    // The cross products make the frame orthonormal even on a sheared grid.
    Vec3 towards = direction(grid, along).times(alongSign).cross(right).unit();
    return new SliceAxes(
        across,
        acrossSign,
        along,
        alongSign,
        grid.voxelAxis(plane.normal()),
        right,
        right.cross(towards),
        towards);
  }

  public Vec3 toScreen(Vec3 scanner) {
    return new Vec3(right.dot(scanner), down.dot(scanner), towards.dot(scanner));
  }

  public Vec3 toScanner(Vec3 screen) {
    return right.times(screen.x()).plus(down.times(screen.y())).plus(towards.times(screen.z()));
  }

  private static Vec3 direction(Grid grid, int axis) {
    return new Vec3(grid.direction(0, axis), grid.direction(1, axis), grid.direction(2, axis));
  }
}
