package org.ellipsa.filter.internal.kernel;

import java.util.Arrays;
import org.ellipsa.filter.internal.formula.Leaf;

/**
 * One tile, cut into stretches of at most one SIMD vector whose neighbours on each side lie next to
 * each other in the packed planes. A loop can then load neighbours straight from the planes.
 *
 * <p>A short segment still loads and stores a whole vector; the next one overwrites its surplus.
 */
final class Segments {
  /** A segment's entries: its place in the tile, its packed index, then its neighbours' by side. */
  static final int ENTRIES = 2 + Neighbours.SIDES;

  static final int PLACE = 0;

  private static final int OPEN = -1;

  final int[] table;

  /** The planes must be at least this long. */
  final int reach;

  /**
   * Cuts the voxels from {@code first} up to {@code end}.
   *
   * @param neighbours for each side in use, the packed index of every voxel's neighbour, or −1
   */
  Segments(int first, int end, int[][] neighbours) {
    int lanes = SimdSupport.LANES;
    int[] entries = new int[ENTRIES * ((end - first) / lanes + 1)];
    int[] sources = new int[neighbours.length];
    int length = 0;
    int furthest = 0;
    for (int start = first, next = first; start < end; start = next) {
      Arrays.fill(sources, OPEN);
      while (next < Math.min(end, start + lanes) && extend(sources, neighbours, start, next)) {
        next++;
      }
      if (length == entries.length) {
        entries = Arrays.copyOf(entries, 2 * length);
      }
      entries[length + PLACE] = start - first;
      entries[length + entry(Leaf.HERE)] = start;
      furthest = Math.max(furthest, start);
      for (int side = 0; side < sources.length; side++) {
        entries[length + entry(side)] = sources[side] == OPEN ? start : sources[side];
        furthest = Math.max(furthest, sources[side]);
      }
      length += ENTRIES;
    }
    this.table = Arrays.copyOf(entries, length);
    this.reach = furthest + lanes;
  }

  /** Which of a segment's entries says where to load a side's values from. */
  static int entry(int side) {
    return side == Leaf.HERE ? 1 : 2 + side;
  }

  /** Adds a voxel to the segment from {@code start} if all its neighbours are in line. */
  private static boolean extend(int[] sources, int[][] neighbours, int start, int voxel) {
    for (int side = 0; side < sources.length; side++) {
      int source = neighbours[side][voxel] - (voxel - start);
      if (neighbours[side][voxel] >= 0) {
        if (source < 0 || (sources[side] != OPEN && sources[side] != source)) {
          return false;
        }
        sources[side] = source;
      } else if (sources[side] + (voxel - start) >= neighbours[side].length) {
        // A missing neighbour's stand-in must be a real voxel: padding would give NaN.
        return false;
      }
    }
    return true;
  }
}
