package org.ellipsa.io.internal.image;

import java.nio.file.Path;
import org.ellipsa.io.FileException;
import org.ellipsa.volume.Grid;

/** The same voxels stored in another sequence, as MRtrix likes to. Nothing is interpolated. */
public final class Regridding {
  private static final double TOLERANCE = 0.01;

  private final Grid to;
  private final int[] strides = new int[3];
  private int start;

  private Regridding(Grid to) {
    this.to = to;
  }

  /** Refuses the file that {@code from} belongs to unless both grids have the same voxels. */
  public static Regridding of(Path file, Grid from, Grid to) throws FileException {
    Regridding map = new Regridding(to);
    double[] origin = locate(from, to, new int[3]);
    boolean same = from.voxelCount() == to.voxelCount();
    for (int axis = 0; axis < 3; axis++) {
      int[] end = new int[3];
      end[axis] = to.size(axis);
      double[] reached = locate(from, to, end);
      int moved = 0;
      for (int along = 0; along < 3; along++) {
        double distance = reached[along] - origin[along];
        if (Math.abs(distance) > TOLERANCE) {
          int first = distance > 0 ? 0 : from.size(along) - 1;
          moved++;
          same &=
              from.size(along) == to.size(axis)
                  && Math.abs(Math.abs(distance) - from.size(along)) <= TOLERANCE
                  && Math.abs(origin[along] - first) <= TOLERANCE;
          map.strides[axis] = distance > 0 ? from.stride(along) : -from.stride(along);
          map.start += first * from.stride(along);
        }
      }
      same &= moved == 1;
    }
    if (!same) {
      String difference =
          from.toString().equals(to.toString())
              ? "the same size, but other voxel positions"
              : from + " voxels against " + to;
      throw new FileException(
          file, "is on another grid (" + difference + "); resample it to the same grid first.");
    }
    return map;
  }

  public float[] apply(float[] values) {
    float[] moved = new float[values.length];
    for (int z = 0, voxel = 0; z < to.size(2); z++) {
      for (int y = 0; y < to.size(1); y++) {
        for (int x = 0; x < to.size(0); x++) {
          moved[voxel++] = values[start + x * strides[0] + y * strides[1] + z * strides[2]];
        }
      }
    }
    return moved;
  }

  private static double[] locate(Grid from, Grid to, int[] voxel) {
    double[] place = to.toScanner(voxel[0], voxel[1], voxel[2]);
    return from.toVoxel(place[0], place[1], place[2]);
  }
}
