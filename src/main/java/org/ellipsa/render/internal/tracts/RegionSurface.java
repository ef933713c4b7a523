package org.ellipsa.render.internal.tracts;

import java.util.Arrays;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;

/** The outer faces of a region's voxels, to stand among streamlines in three dimensions. */
public final class RegionSurface {
  /** The share of its brightness that a face keeps when seen from its edge. */
  private static final double EDGE_ON = 0.45;

  /** Faces overlap by this share of their side, which closes the cracks of rounding. */
  private static final double OVERLAP = 0.01;

  private final int colour;

  /** The step in the scanner along each voxel axis. */
  private final Vec3[] steps = new Vec3[3];

  /** The centres of the faces that look down and then up each voxel axis, in the scanner. */
  private final Vec3[][] faces = new Vec3[6][];

  /** The colour is opaque ARGB. */
  public RegionSurface(Roi region, int colour) {
    this.colour = colour;
    Grid grid = region.grid();
    VoxelSpace space = VoxelSpace.of(grid);
    Arrays.setAll(
        steps, axis -> space.toScanner(Vec3.ZERO.with(axis, 1)).minus(space.toScanner(Vec3.ZERO)));
    for (int side = 0; side < faces.length; side++) {
      int axis = side / 2;
      int sign = 2 * (side % 2) - 1;
      int edge = sign < 0 ? 0 : grid.size(axis) - 1;
      faces[side] =
          region
              .voxels()
              .filter(
                  voxel ->
                      grid.coordinate(voxel, axis) == edge
                          || !region.contains(voxel + sign * grid.stride(axis)))
              .mapToObj(voxel -> space.centreOf(voxel).plus(steps[axis].times(sign / 2.0)))
              .toArray(Vec3[]::new);
    }
  }

  /**
   * Draws the faces that look towards the viewer into a band's samples, which are those of a {@link
   * LineLayer}, row by row.
   */
  void draw(Canvas band, int[][] samples, Projection projection, Vec3 towards) {
    for (int axis = 0; axis < 3; axis++) {
      Vec3 first = steps[(axis + 1) % 3];
      Vec3 second = steps[(axis + 2) % 3];
      Vec3 normal = first.cross(second).unit();
      double facing = Math.signum(normal.dot(steps[axis])) * normal.dot(towards);
      Vec3 u = projection.step(first);
      Vec3 v = projection.step(second);
      if (Math.abs(u.cross(v).z()) > 1e-6) {
        double light = EDGE_ON + (1 - EDGE_ON) * Math.abs(facing);
        int ink = LineLayer.packed(Colours.blend(Colours.BLACK, colour, light));
        for (Vec3 face : faces[2 * axis + (facing > 0 ? 1 : 0)]) {
          drawFace(band, samples, projection.point(face), u, v, ink);
        }
      }
    }
  }

  /** Fills the parallelogram with the sides u and v about a centre. */
  private static void drawFace(Canvas band, int[][] samples, Vec3 centre, Vec3 u, Vec3 v, int ink) {
    double reach = 0.5 + OVERLAP;
    double high = reach * (Math.abs(u.y()) + Math.abs(v.y()));
    double wide = reach * (Math.abs(u.x()) + Math.abs(v.x()));
    double area = u.x() * v.y() - u.y() * v.x();
    for (int y = band.rowFrom(centre.y() - high); y < band.rowTo(centre.y() + high); y++) {
      int[] row = samples[y - band.top];
      double down = y + 0.5 - centre.y();
      for (int x = band.columnFrom(centre.x() - wide); x < band.columnTo(centre.x() + wide); x++) {
        double across = x + 0.5 - centre.x();
        double i = (across * v.y() - down * v.x()) / area;
        double j = (down * u.x() - across * u.y()) / area;
        if (Math.abs(i) <= reach && Math.abs(j) <= reach) {
          row[x] = Math.max(row[x], LineLayer.level(centre.z() + i * u.z() + j * v.z()) | ink);
        }
      }
    }
  }
}
