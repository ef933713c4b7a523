package org.ellipsa.filter.internal.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.volume.Grid;

/** The smallest box round the tissue, with a margin, so that any near voxel is one look-up away. */
public final class TissueIndex {
  /** The furthest offset along an axis that may be looked up. */
  static final int MARGIN = 3;

  public static final int ABSENT = -1;

  private final int[] strides = new int[3];
  private final int[] cellOfVoxel;
  private final int[] voxelInCell;

  /** Of each voxel's distances from the nearer end of each axis. */
  private final int[] hashes;

  /** Surrounds voxels, given by their ascending indices in a grid. There must be at least one. */
  TissueIndex(Grid grid, int[] voxels) {
    int nx = grid.size(0);
    int ny = grid.size(1);
    int[] low = {nx, ny, voxels[0] / nx / ny};
    int[] high = {0, 0, voxels[voxels.length - 1] / nx / ny};
    for (int voxel : voxels) {
      int row = voxel / nx;
      low[0] = Math.min(low[0], voxel - row * nx);
      high[0] = Math.max(high[0], voxel - row * nx);
      low[1] = Math.min(low[1], row % ny);
      high[1] = Math.max(high[1], row % ny);
    }
    int[][] byAxis = new int[3][];
    int cells = 1;
    int origin = 0;
    for (int axis = 0; axis < 3; axis++) {
      byAxis[axis] = new int[high[axis] + 1];
      for (int at = low[axis]; at <= high[axis]; at++) {
        byAxis[axis][at] = scramble(1 + Math.min(at - low[axis], high[axis] - at));
      }
      strides[axis] = cells;
      origin += (MARGIN - low[axis]) * cells;
      cells = Math.multiplyExact(cells, high[axis] - low[axis] + 1 + 2 * MARGIN);
    }
    cellOfVoxel = new int[voxels.length];
    voxelInCell = new int[cells];
    hashes = new int[voxels.length];
    Arrays.fill(voxelInCell, ABSENT);
    for (int i = 0; i < voxels.length; i++) {
      int row = voxels[i] / nx;
      int x = voxels[i] - row * nx;
      cellOfVoxel[i] = origin + offset(x, row % ny, row / ny);
      hashes[i] = scramble(byAxis[0][x] + byAxis[1][row % ny] + byAxis[2][row / ny]);
      voxelInCell[cellOfVoxel[i]] = i;
    }
  }

  public int count() {
    return cellOfVoxel.length;
  }

  /** A displacement in voxels, as {@link #neighbour} wants it. */
  public int offset(int x, int y, int z) {
    return x + y * strides[1] + z * strides[2];
  }

  /** The packed voxel at an offset from another, or {@link #ABSENT}. */
  public int neighbour(int voxel, int offset) {
    return voxelInCell[cellOfVoxel[voxel] + offset];
  }

  /**
   * About so many voxels, scattered evenly. Each is chosen by a hash of its distances from the
   * nearer end of each axis, so the choice is the same however the axes are ordered or flipped.
   */
  public int[] sample(int wanted) {

    long limit = ((long) wanted << 32) / count();
    int[] chosen = new int[count()];
    int found = 0;
    for (int voxel = 0; voxel < chosen.length; voxel++) {
      if (Integer.toUnsignedLong(hashes[voxel]) < limit) {
        chosen[found++] = voxel;
      }
    }
    return found > 0 ? Arrays.copyOf(chosen, found) : IntStream.range(0, count()).toArray();
  }

  /**
   * Some of the first voxels of a list, scattered evenly: at least one, and at most so many. They
   * are chosen as by {@link #sample}.
   */
  public int[] thinned(int[] voxels, int count, int most) {
    // Aiming lower leaves room for chance.
    long limit = count <= most ? Long.MAX_VALUE : ((long) most << 32) * 3 / 4 / count;
    int[] chosen = new int[Math.min(count, most)];
    int found = 0;
    for (int i = 0; i < count && found < chosen.length; i++) {

      if (Integer.toUnsignedLong(scramble(hashes[voxels[i]])) < limit) {
        chosen[found++] = voxels[i];
      }
    }
    return found > 0 ? Arrays.copyOf(chosen, found) : Arrays.copyOf(voxels, chosen.length);
  }

  /** Multiplicative hashing by the golden ratio, twice, with the high bits folded down. */
  private static int scramble(int value) {
    int once = value * 0x9E3779B1;
    int twice = (once ^ (once >>> 15)) * 0x9E3779B1;
    return twice ^ (twice >>> 13);
  }
}
