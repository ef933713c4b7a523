package org.ellipsa.tract;

import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * A field's tensors, each with its components side by side, in a grid with a border of one voxel.
 * The eight corners of a cell then lie in four runs of memory rather than 24, and always exist. The
 * border and the background hold zeros.
 */
final class PackedTensors {
  final Grid grid;

  /** For each voxel, the components in a field's order. */
  final float[] values;

  final boolean[] tissue;

  /** In voxels, from one row to the next and from one slice to the next. */
  final int row;

  final int slice;

  PackedTensors(TensorField field, Workers workers) {
    grid = field.grid();
    row = grid.size(0) + 2;
    slice = row * (grid.size(1) + 2);
    tissue = new boolean[Math.multiplyExact(slice, grid.size(2) + 2)];
    values = new float[Math.multiplyExact(TensorField.COMPONENTS, tissue.length)];
    workers.forEach(
        grid.size(2),
        z -> {
          for (int y = 0; y < grid.size(1); y++) {
            packRow(field, grid.index(0, y, z), index(1, y + 1, z + 1));
          }
        });
  }

  /** The array index of a voxel, whose indices count the border. */
  int index(int i, int j, int k) {
    return i + j * row + k * slice;
  }

  private void packRow(TensorField field, int from, int to) {
    Mask foreground = field.foreground();
    int length = grid.size(0);
    for (int x = 0; x < length; x++) {
      tissue[to + x] = foreground.contains(from + x);
    }
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      float[] plane = field.plane(component);
      for (int x = 0; x < length; x++) {
        values[TensorField.COMPONENTS * (to + x) + component] =
            tissue[to + x] ? plane[from + x] : 0;
      }
    }
  }
}
