package org.ellipsa.tract;

import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/**
 * The tensor at any point of a field, interpolated trilinearly from the foreground. One instance
 * serves one thread.
 *
 * <p>Background corners count as zero. That only scales the tensor, which changes neither its
 * direction nor its FA.
 */
final class TensorSampler {
  private static final int NEXT = TensorField.COMPONENTS;

  private final PackedTensors packed;
  private final float[] mixed = new float[TensorField.COMPONENTS];

  /** From scanner mm to indices of the bordered grid: three rows of four. */
  private final double[] toVoxel = new double[12];

  // Cells lie below these indices.
  private final int endI;
  private final int endJ;
  private final int endK;

  TensorSampler(PackedTensors packed) {
    this.packed = packed;
    Grid grid = packed.grid;
    endI = grid.size(0) + 1;
    endJ = grid.size(1) + 1;
    endK = grid.size(2) + 1;
    double[] origin = grid.toVoxel(0, 0, 0);
    double[][] units = {grid.toVoxel(1, 0, 0), grid.toVoxel(0, 1, 0), grid.toVoxel(0, 0, 1)};
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        toVoxel[4 * row + column] = units[column][row] - origin[row];
      }
      toVoxel[4 * row + 3] = origin[row] + 1;
    }
  }

  /** Reads the tensor at a scanner position; false if the voxel there is not in the foreground. */
  boolean moveTo(double x, double y, double z) {
    double[] m = toVoxel;
    double i = (m[0] * x + m[1] * y) + (m[2] * z + m[3]);
    double j = (m[4] * x + m[5] * y) + (m[6] * z + m[7]);
    double k = (m[8] * x + m[9] * y) + (m[10] * z + m[11]);
    if (!(i >= 0 && i < endI && j >= 0 && j < endJ && k >= 0 && k < endK)) {
      return false;
    }
    int nearest = packed.index((int) (i + 0.5), (int) (j + 0.5), (int) (k + 0.5));
    if (!packed.tissue[nearest]) {
      return false;
    }
    int corner = packed.index((int) i, (int) j, (int) k);
    mix(corner, (float) (i - (int) i), (float) (j - (int) j), (float) (k - (int) k));
    return true;
  }

  /** The components of the tensor last read, in a field's order. */
  float[] tensor() {
    return mixed;
  }

  private void mix(int corner, float u, float v, float w) {
    float[] values = packed.values;
    int first = NEXT * corner;
    int second = first + NEXT * packed.row;
    int third = first + NEXT * packed.slice;
    int fourth = second + NEXT * packed.slice;
    float a = (1 - v) * (1 - w);
    float b = v * (1 - w);
    float c = (1 - v) * w;
    float d = v * w;
    for (int i = 0; i < TensorField.COMPONENTS; i++) {
      int j = i + NEXT;
      float near =
          (a * values[first + i] + b * values[second + i])
              + (c * values[third + i] + d * values[fourth + i]);
      float far =
          (a * values[first + j] + b * values[second + j])
              + (c * values[third + j] + d * values[fourth + j]);
      mixed[i] = near + u * (far - near);
    }
  }
}
