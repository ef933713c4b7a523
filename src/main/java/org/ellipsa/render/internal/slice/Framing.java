package org.ellipsa.render.internal.slice;

import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/**
 * The box around the tissue, which fills a pane at a zoom of 1.
 *
 * @param middle its centre, in voxel indices
 * @param millimetres its size along each voxel axis
 * @param heart the array index of the voxel at the tissue's centre of mass
 * @param threePlanes whether it must fit in all three planes at one magnification
 */
public record Framing(Grid grid, Vec3 middle, Vec3 millimetres, int heart, boolean threePlanes) {
  /** Leaves room for the edge labels. */
  private static final double FILL = 0.9;

  public static Framing around(Mask tissue) {
    Grid grid = tissue.grid();
    int[] low = {grid.size(0), grid.size(1), grid.size(2)};
    int[] high = {-1, -1, -1};
    long[] sums = new long[3];
    for (int voxel : tissue.voxels()) {
      for (int axis = 0; axis < 3; axis++) {
        int at = grid.coordinate(voxel, axis);
        sums[axis] += at;
        low[axis] = Math.min(low[axis], at);
        high[axis] = Math.max(high[axis], at);
      }
    }
    double[] middle = new double[3];
    double[] millimetres = new double[3];
    int heart = 0;
    for (int axis = 0; axis < 3; axis++) {
      int voxels = tissue.count() == 0 ? grid.size(axis) : high[axis] - low[axis] + 1;
      middle[axis] = (low[axis] + high[axis]) / 2.0;
      millimetres[axis] = voxels * grid.spacing(axis);
      double mean = tissue.count() == 0 ? middle[axis] : (double) sums[axis] / tissue.count();
      heart += (int) Math.ceil(mean - 0.5) * grid.stride(axis);
    }
    return new Framing(grid, Vec3.of(middle), Vec3.of(millimetres), heart, false);
  }

  public Framing withThreePlanes(boolean three) {
    return new Framing(grid, middle, millimetres, heart, three);
  }

  /** Pixels per millimetre at which the box fits a pane. */
  public double scale(SliceAxes axes, double width, double height) {
    return FILL * Math.min(width / width(axes), height / height(axes));
  }

  /** In mm. Over three planes, left to right and front to back each run across some picture. */
  public double width(SliceAxes axes) {
    return threePlanes ? Math.max(extent(0), extent(1)) : millimetres.get(axes.across());
  }

  /** In mm. Over three planes, front to back and top to bottom each run down some picture. */
  public double height(SliceAxes axes) {
    return threePlanes ? Math.max(extent(1), extent(2)) : millimetres.get(axes.along());
  }

  private double extent(int scannerAxis) {
    return millimetres.get(grid.voxelAxis(scannerAxis));
  }
}
