package org.ellipsa.filter.internal.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/**
 * Where the six face neighbours of packed voxels are. Side {@code 2·axis} is the next voxel along a
 * voxel axis and side {@code 2·axis + 1} the one before.
 *
 * <p>Along a row the neighbours lie at one offset in the packed arrays, so they are stored, and
 * fetched, as runs. Where a voxel has no neighbour it gets some other voxel's values, and {@link
 * #present} is 0.
 */
public final class Neighbours {
  public static final int SIDES = 6;

  private final Side[] sides = new Side[SIDES];

  /** Run r covers starts[r] to starts[r + 1]; a tile's runs begin at firstRuns[tile]. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Side(float[] present, int[] firstRuns, int[] starts, int[] sources) {}

  public Neighbours(Grid grid, int[] voxels, Workers workers) {
    this(side -> indices(grid, voxels, side), workers);
  }

  /**
   * For voxels in any sequence, given the packed index of each one's neighbour on a side, or −1.
   */
  public Neighbours(IntFunction<int[]> indicesBySide, Workers workers) {

    workers.forEach(SIDES, side -> sides[side] = runs(indicesBySide.apply(side)));
  }

  public static int after(int axis) {
    return 2 * axis;
  }

  public static int before(int axis) {
    return 2 * axis + 1;
  }

  /** For each packed voxel, 1 if it has a neighbour on a side and otherwise 0. */
  float[] present(int side) {
    return sides[side].present;
  }

  /** Copies a plane's values at the neighbours of one tile. */
  void fetch(float[] plane, int side, int tile, float[] into) {
    Side runs = sides[side];
    int[] starts = runs.starts;
    int origin = tile * Kernel.TILE;
    for (int run = runs.firstRuns[tile]; run < runs.firstRuns[tile + 1]; run++) {
      int start = starts[run];
      System.arraycopy(plane, runs.sources[run], into, start - origin, starts[run + 1] - start);
    }
  }

  /** The packed index of each voxel's neighbour on a side, or −1. */
  private static int[] indices(Grid grid, int[] voxels, int side) {
    int axis = side / 2;
    int stride = grid.stride(axis);
    int span = stride * grid.size(axis);
    boolean forward = side == after(axis);
    int[] indices = new int[voxels.length];
    int other = 0;
    for (int i = 0; i < voxels.length; i++) {
      int place = voxels[i] % span;
      int wanted = forward ? voxels[i] + stride : voxels[i] - stride;
      while (other < voxels.length - 1 && voxels[other] < wanted) {
        other++;
      }
      boolean onGrid = forward ? place < span - stride : place >= stride;
      indices[i] = onGrid && voxels[other] == wanted ? other : -1;
    }
    return indices;
  }

  private static Side runs(int[] indices) {
    int count = indices.length;
    float[] present = new float[count];
    int[] firstRuns = new int[Kernel.tiles(count) + 1];
    int[] starts = new int[count + 1];
    int[] sources = new int[count];
    int runs = 0;
    int offset = 0;
    for (int i = 0; i < count; i++) {
      present[i] = indices[i] < 0 ? 0 : 1;
      int source = indices[i] >= 0 ? indices[i] : i + offset < count ? i + offset : 0;
      if (i % Kernel.TILE == 0) {
        firstRuns[i / Kernel.TILE] = runs;
      }
      if (i % Kernel.TILE == 0 || source != i + offset) {
        offset = source - i;
        starts[runs] = i;
        sources[runs++] = source;
      }
    }
    starts[runs] = count;
    firstRuns[firstRuns.length - 1] = runs;
    return new Side(
        present, firstRuns, Arrays.copyOf(starts, runs + 1), Arrays.copyOf(sources, runs));
  }
}
