package org.ellipsa.scan.internal.brain;

import java.util.Arrays;
import org.ellipsa.volume.Grid;

/** The parts of a set whose voxels are joined by their faces, by union-find over runs along x. */
final class ConnectedComponents {
  private final Grid grid;
  private final boolean[] inside;
  private final int cutAxis;

  /** For each voxel of the set, an earlier one of its part; in the end, the first. */
  private final int[] parents;

  /** No voxels are joined along {@code cutAxis}, so that each slice stands alone; −1 for none. */
  ConnectedComponents(Grid grid, boolean[] inside, int cutAxis) {
    this.grid = grid;
    this.inside = inside;
    this.cutAxis = cutAxis;
    parents = new int[inside.length];
    for (int z = 0; z < grid.size(2); z++) {
      for (int y = 0; y < grid.size(1); y++) {
        int row = grid.index(0, y, z);
        startRuns(row);
        if (y > 0 && cutAxis != 1) {
          joinRows(row, grid.stride(1));
        }
        if (z > 0 && cutAxis != 2) {
          joinRows(row, grid.stride(2));
        }
      }
    }
    for (int voxel = 0; voxel < parents.length; voxel++) {
      parents[voxel] = parents[parents[voxel]];
    }
  }

  /** The voxels of the parts that have at least a share of those of the largest, and a count. */
  boolean[] large(double share, double count) {
    int[] sizes = new int[inside.length];
    int most = 0;
    for (int voxel = 0; voxel < sizes.length; voxel++) {
      if (inside[voxel]) {
        most = Math.max(most, ++sizes[parents[voxel]]);
      }
    }
    boolean[] kept = new boolean[inside.length];
    for (int voxel = 0; voxel < kept.length; voxel++) {
      kept[voxel] = inside[voxel] && sizes[parents[voxel]] >= Math.max(count, share * most);
    }
    return kept;
  }

  /** The voxels of the parts that reach a face of the grid, other than those across the cut. */
  boolean[] open() {
    boolean[] reaches = new boolean[inside.length];
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      int run = stride * grid.size(axis);
      for (int start = 0; axis != cutAxis && start < inside.length; start += run) {
        for (int voxel = start; voxel < start + stride; voxel++) {
          reaches[parents[voxel]] = true;
          reaches[parents[voxel + run - stride]] = true;
        }
      }
    }
    boolean[] kept = Arrays.copyOf(inside, inside.length);
    for (int voxel = 0; voxel < kept.length; voxel++) {
      kept[voxel] &= reaches[parents[voxel]];
    }
    return kept;
  }

  private void startRuns(int row) {
    for (int voxel = row; voxel < row + grid.size(0); voxel++) {
      parents[voxel] = continuesRun(voxel, row) ? parents[voxel - 1] : voxel;
    }
  }

  private void joinRows(int row, int back) {
    for (int voxel = row; voxel < row + grid.size(0); voxel++) {
      if (inside[voxel]
          && inside[voxel - back]
          && !(continuesRun(voxel, row) && inside[voxel - back - 1])) {
        int own = root(voxel);
        int other = root(voxel - back);
        parents[Math.max(own, other)] = Math.min(own, other);
      }
    }
  }

  private boolean continuesRun(int voxel, int row) {
    return cutAxis != 0 && voxel > row && inside[voxel] && inside[voxel - 1];
  }

  private int root(int voxel) {
    int at = voxel;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
