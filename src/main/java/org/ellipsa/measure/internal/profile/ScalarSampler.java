package org.ellipsa.measure.internal.profile;

import java.util.Arrays;
import java.util.List;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;

/**
 * A field's scalar maps at any scanner position, interpolated trilinearly from the foreground
 * alone. It interpolates the scalars, since a mean of tensors has a lower FA wherever they turn.
 * Only the voxels that are met are decomposed. One instance serves one thread.
 */
public final class ScalarSampler {
  private final TensorField field;
  private final List<ScalarMap> maps;
  private final VoxelSpace space;
  private final Eigensystem tensor = new Eigensystem();

  /** For each voxel, where its scalars end in {@link #scalars}; 0 until they are needed. */
  private final int[] ends;

  private double[] scalars = new double[1 << 12];
  private int filled;

  public ScalarSampler(TensorField field, List<ScalarMap> maps) {
    this.field = field;
    this.maps = maps;
    space = VoxelSpace.of(field.grid());
    ends = new int[field.grid().voxelCount()];
  }

  /** Fills in a value for each map; false if the voxel there is not in the foreground. */
  public boolean sample(Vec3 scanner, double[] into) {
    Vec3 at = space.toVoxel(scanner);
    Mask tissue = field.foreground();
    if (!tissue.contains(floor(at.x() + 0.5), floor(at.y() + 0.5), floor(at.z() + 0.5))) {
      return false;
    }
    Grid grid = field.grid();
    Arrays.fill(into, 0);
    double total = 0;
    for (int corner = 0; corner < 8; corner++) {
      int x = floor(at.x()) + (corner & 1);
      int y = floor(at.y()) + (corner >> 1 & 1);
      int z = floor(at.z()) + (corner >> 2);
      if (tissue.contains(x, y, z)) {
        double weight = hat(at.x() - x) * hat(at.y() - y) * hat(at.z() - z);
        int first = placeOf(grid.index(x, y, z));
        for (int map = 0; map < into.length; map++) {
          into[map] += weight * scalars[first + map];
        }
        total += weight;
      }
    }
    for (int map = 0; map < into.length; map++) {
      into[map] /= total;
    }
    return true;
  }

  private int placeOf(int voxel) {
    if (ends[voxel] == 0) {
      if (filled + maps.size() > scalars.length) {
        scalars = Arrays.copyOf(scalars, 2 * scalars.length);
      }
      tensor.of(field, voxel);
      for (ScalarMap map : maps) {
        scalars[filled++] = map.of(tensor);
      }
      ends[voxel] = filled;
    }
    return ends[voxel] - maps.size();
  }

  private static int floor(double index) {
    return (int) Math.floor(index);
  }

  private static double hat(double offset) {
    return 1 - Math.abs(offset);
  }
}
