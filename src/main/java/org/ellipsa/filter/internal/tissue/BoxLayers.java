package org.ellipsa.filter.internal.tissue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ellipsa.filter.internal.kernel.Neighbours;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.VoxelBox;

/**
 * The tissue in and around a box, packed in layers: first the box, then the voxels that are one
 * step from it, and so on. Whatever can still reach the box in n steps is then a prefix. Rows run
 * along an axis in the plane of a thin box, since vectors need long rows.
 */
final class BoxLayers {
  private static final int ABSENT = -1;

  private final Grid grid;
  private final VoxelBox box;
  private final VoxelBox outer;

  /** For each cell of the outer box, its place here. */
  private final int[] places;

  /** For each place, its cell of the outer box and its index in the whole tissue's planes. */
  private final int[] cells;

  private final int[] sources;

  /** Layer d ends before place {@code ends[d]}. */
  private final int[] ends;

  /** {@code voxels} are the tissue's ascending indices in the grid. */
  BoxLayers(Grid grid, int[] voxels, VoxelBox box, int margin) {
    this.grid = grid;
    this.box = box;
    outer = box.grown(margin, grid);
    int[] packed = packedIndices(voxels);
    int[] sequence = sequence(packed);
    ends = new int[Math.min(margin, outer.size(0) + outer.size(1) + outer.size(2)) + 1];
    int[] layers = Arrays.stream(sequence).map(this::distance).toArray();
    Arrays.stream(layers).filter(layer -> layer < ends.length).forEach(layer -> ends[layer]++);
    // A counting sort, in which each entry moves from its layer's start to its end.
    int count = 0;
    for (int layer = 0; layer < ends.length; layer++) {
      count += ends[layer];
      ends[layer] = count - ends[layer];
    }
    places = new int[packed.length];
    cells = new int[count];
    sources = new int[count];
    Arrays.fill(places, ABSENT);
    for (int i = 0; i < sequence.length; i++) {
      if (layers[i] < ends.length) {
        int place = ends[layers[i]]++;
        places[sequence[i]] = place;
        cells[place] = sequence[i];
        sources[place] = packed[sequence[i]];
      }
    }
  }

  int count() {
    return cells.length;
  }

  /** How many voxels are at most so many steps from the box. */
  int countWithin(int steps) {
    return ends[Math.min(steps, ends.length - 1)];
  }

  /** The values here of a plane that is packed for the whole tissue. */
  float[] take(float[] plane) {
    float[] part = new float[sources.length];
    for (int place = 0; place < part.length; place++) {
      part[place] = plane[sources[place]];
    }
    return part;
  }

  /** The place of a voxel of the grid, or −1. */
  int placeOf(int voxel) {
    int cell = 0;
    for (int axis = 0; axis < 3; axis++) {
      int at = grid.coordinate(voxel, axis) - outer.first(axis);
      if (at < 0 || at >= outer.size(axis)) {
        return ABSENT;
      }
      cell += at * stride(axis);
    }
    return places[cell];
  }

  /** The index on the box's own grid of each place in the first layer. */
  int[] indicesInBox() {
    int[] indices = new int[ends[0]];
    for (int axis = 0, stride = 1; axis < 3; stride *= box.size(axis), axis++) {
      for (int place = 0; place < indices.length; place++) {
        indices[place] += stride * (coordinate(cells[place], axis) - box.first(axis));
      }
    }
    return indices;
  }

  /** The place of each voxel's neighbour on a side, or −1. */
  int[] neighbours(int side) {
    int axis = side / 2;
    boolean forward = side == Neighbours.after(axis);
    int face = forward ? outer.last(axis) : outer.first(axis);
    int step = forward ? stride(axis) : -stride(axis);
    int[] neighbours = new int[cells.length];
    for (int place = 0; place < cells.length; place++) {
      neighbours[place] =
          coordinate(cells[place], axis) == face ? ABSENT : places[cells[place] + step];
    }
    return neighbours;
  }

  /** For each cell, its index in the whole tissue's planes, or −1. */
  private int[] packedIndices(int[] voxels) {
    int[] packed = new int[outer.size(0) * outer.size(1) * outer.size(2)];
    Arrays.fill(packed, ABSENT);
    for (int z = outer.first(2), row = 0; z <= outer.last(2); z++) {
      for (int y = outer.first(1); y <= outer.last(1); y++, row += outer.size(0)) {
        int start = grid.index(outer.first(0), y, z);
        int found = Arrays.binarySearch(voxels, start);
        for (int i = found >= 0 ? found : -found - 1;
            i < voxels.length && voxels[i] < start + outer.size(0);
            i++) {
          packed[row + voxels[i] - start] = i;
        }
      }
    }
    return packed;
  }

  /** The cells of tissue, with the box's thinnest axis changing most slowly. */
  private int[] sequence(int[] packed) {
    int slow = IntStream.of(2, 1, 0).boxed().min(Comparator.comparingInt(box::size)).orElseThrow();
    int fast = slow == 0 ? 1 : 0;
    int middle = 3 - slow - fast;
    int[] sequence = new int[packed.length];
    int count = 0;
    for (int k = 0; k < outer.size(slow); k++) {
      for (int j = 0; j < outer.size(middle); j++) {
        int cell = k * stride(slow) + j * stride(middle);
        for (int i = 0; i < outer.size(fast); i++, cell += stride(fast)) {
          if (packed[cell] != ABSENT) {
            sequence[count++] = cell;
          }
        }
      }
    }
    return Arrays.copyOf(sequence, count);
  }

  /** The number of steps between face neighbours from a cell to the box. */
  private int distance(int cell) {
    int steps = 0;
    for (int axis = 0; axis < 3; axis++) {
      int at = coordinate(cell, axis);
      steps += Math.max(0, Math.max(box.first(axis) - at, at - box.last(axis)));
    }
    return steps;
  }

  /** A cell's index along an axis of the whole grid. */
  private int coordinate(int cell, int axis) {
    return outer.first(axis) + cell / stride(axis) % outer.size(axis);
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? outer.size(0) : outer.size(0) * outer.size(1);
  }
}
