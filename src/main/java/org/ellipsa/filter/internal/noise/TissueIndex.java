package org.ellipsa.filter.internal.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.volume.Grid;

/** The smallest box round the tissue, with a margin, so that any near voxel is one look-up away. */
public final class TissueIndex {
  /** The furthest offset along an axis that may be looked up. */
  static final int MARGIN = 3;

  public static final int ABSENT = -1;

  private final int[] extents = new int[3];
  private final int[] strides = new int[3];
  private final int[] cellOfVoxel;
  private final int[] voxelInCell;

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
    int cells = 1;
    int origin = 0;
    for (int axis = 0; axis < 3; axis++) {
      extents[axis] = high[axis] - low[axis] + 1;
      strides[axis] = cells;
      origin += (MARGIN - low[axis]) * cells;
      cells = Math.multiplyExact(cells, extents[axis] + 2 * MARGIN);
    }
    cellOfVoxel = new int[voxels.length];
    voxelInCell = new int[cells];
    Arrays.fill(voxelInCell, ABSENT);
    for (int i = 0; i < voxels.length; i++) {
      int row = voxels[i] / nx;
      cellOfVoxel[i] = origin + offset(voxels[i] - row * nx, row % ny, row / ny);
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

  /** A packed voxel's place along an axis, from 0. */
  public int position(int voxel, int axis) {
    return cellOfVoxel[voxel] / strides[axis] % (extents[axis] + 2 * MARGIN) - MARGIN;
  }

  /**
   * About so many voxels, scattered evenly. Each is chosen by a hash of its distances from the
   * nearer end of each axis, so the choice is the same however the axes are ordered or flipped.
   */
  public int[] sample(int wanted) {
    int[][] hashes = new int[3][];
    for (int axis = 0; axis < 3; axis++) {
      hashes[axis] = new int[extents[axis]];
      for (int position = 0; position < extents[axis]; position++) {
        hashes[axis][position] = hash(axis, position);
      }
    }
    long limit = ((long) wanted << 32) / count();
    int[] chosen = new int[count()];
    int found = 0;
    for (int z = 0; z < extents[2]; z++) {
      for (int y = 0; y < extents[1]; y++) {
        int row = offset(MARGIN, y + MARGIN, z + MARGIN);
        for (int x = 0; x < extents[0]; x++) {
          int hash = scramble(hashes[0][x] + hashes[1][y] + hashes[2][z]);
          if (Integer.toUnsignedLong(hash) < limit && voxelInCell[row + x] != ABSENT) {
            chosen[found++] = voxelInCell[row + x];
          }
        }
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
      int hash = 0;
      for (int axis = 0; axis < 3; axis++) {
        hash += hash(axis, position(voxels[i], axis));
      }
      if (Integer.toUnsignedLong(scramble(scramble(hash))) < limit) {
        chosen[found++] = voxels[i];
      }
    }
    return found > 0 ? Arrays.copyOf(chosen, found) : Arrays.copyOf(voxels, chosen.length);
  }

  private int hash(int axis, int position) {
    return scramble(1 + Math.min(position, extents[axis] - 1 - position));
  }

  /** Multiplicative hashing by the golden ratio, twice, with the high bits folded down. */
  private static int scramble(int value) {
    int once = value * 0x9E3779B1;
    int twice = (once ^ (once >>> 15)) * 0x9E3779B1;
    return twice ^ (twice >>> 13);
  }
}
