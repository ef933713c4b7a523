package org.ellipsa.workspace.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.Grid;

/** The length of streamline in each voxel that a bundle passes through, in mm. */
final class StreamlineDensity {
  /**
   * A step is cut into pieces no longer than this share of a voxel, as files may have long ones.
   */
  private static final double LONGEST_PIECE = 0.6;

  private final Roi voxels;
  private final int[] ascending;
  private final float[] lengths;

  StreamlineDensity(List<Streamline> streamlines, Grid grid) {
    float[] all = new float[grid.voxelCount()];
    VoxelSpace space = VoxelSpace.of(grid);
    // A step that leaps further than across the grid is no part of a fibre.
    double farthest = grid.size(0) + grid.size(1) + grid.size(2);
    for (Streamline line : streamlines) {
      Vec3 from = pointOf(line, 0);
      Vec3 start = space.toVoxel(from);
      for (int point = 1; point < line.size(); point++) {
        Vec3 to = pointOf(line, point);
        Vec3 end = space.toVoxel(to);
        if (end.minus(start).length() <= farthest) {
          add(all, grid, start, end.minus(start), to.minus(from).length());
        }
        from = to;
        start = end;
      }
    }
    ascending = IntStream.range(0, all.length).filter(voxel -> all[voxel] > 0).toArray();
    voxels = Roi.of(grid, IntStream.of(ascending));
    lengths = new float[ascending.length];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = all[ascending[i]];
    }
  }

  Roi voxels() {
    return voxels;
  }

  /** For one of the {@link #voxels}. */
  double lengthIn(int voxel) {
    return lengths[Arrays.binarySearch(ascending, voxel)];
  }

  /** The start and the step are in voxel indices. */
  private static void add(float[] all, Grid grid, Vec3 start, Vec3 step, double millimetres) {
    int pieces = 1 + (int) (step.length() / LONGEST_PIECE);
    for (int piece = 0; piece < pieces; piece++) {
      double share = (piece + 0.5) / pieces;
      int x = (int) Math.floor(start.x() + share * step.x() + 0.5);
      int y = (int) Math.floor(start.y() + share * step.y() + 0.5);
      int z = (int) Math.floor(start.z() + share * step.z() + 0.5);
      if (grid.contains(x, y, z)) {
        all[grid.index(x, y, z)] += (float) (millimetres / pieces);
      }
    }
  }

  private static Vec3 pointOf(Streamline line, int point) {
    float[] points = line.points();
    return new Vec3(points[3 * point], points[3 * point + 1], points[3 * point + 2]);
  }
}
