package org.ellipsa.tract;

import java.util.Arrays;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.space.Vec3;
import org.ellipsa.volume.internal.space.VoxelSpace;

/**
 * The tensor at any point of a field, interpolated trilinearly from the foreground. One instance
 * serves one thread.
 *
 * <p>Background corners count as zero. That only scales the tensor, which changes neither its
 * direction nor its FA.
 */
final class TensorProbe {
  private static final int CORNERS = 8;

  private final TensorField field;
  private final Mask foreground;
  private final VoxelSpace space;
  private final Eigensystem tensor = new Eigensystem();

  /** The cell last read, by component and then corner. Several samples in a row fall in one. */
  private final double[] corners = new double[TensorField.COMPONENTS * CORNERS];

  private final double[] mixed = new double[TensorField.COMPONENTS];
  private int cellI = Integer.MIN_VALUE;
  private int cellJ;
  private int cellK;

  /** A bit for each corner that is in the foreground. */
  private int tissueCorners;

  TensorProbe(TensorField field) {
    this.field = field;
    foreground = field.foreground();
    space = VoxelSpace.of(field.grid());
  }

  /** Reads the tensor at a scanner position; false if the voxel there is not in the foreground. */
  boolean moveTo(double x, double y, double z) {
    Vec3 position = space.toVoxel(new Vec3(x, y, z));
    double i = Math.floor(position.x());
    double j = Math.floor(position.y());
    double k = Math.floor(position.z());
    if ((int) i != cellI || (int) j != cellJ || (int) k != cellK) {
      readCell((int) i, (int) j, (int) k);
    }
    double u = position.x() - i;
    double v = position.y() - j;
    double w = position.z() - k;
    int nearest = (int) (u + 0.5) | (int) (v + 0.5) << 1 | (int) (w + 0.5) << 2;
    if ((tissueCorners >> nearest & 1) == 0) {
      return false;
    }
    for (int component = 0; component < mixed.length; component++) {
      int at = component * CORNERS;
      double lower = between(edge(at, u), edge(at + 2, u), v);
      double upper = between(edge(at + 4, u), edge(at + 6, u), v);
      mixed[component] = between(lower, upper, w);
    }
    tensor.of(mixed[0], mixed[1], mixed[2], mixed[3], mixed[4], mixed[5]);
    return true;
  }

  /** The tensor last read, up to its size. */
  Eigensystem tensor() {
    return tensor;
  }

  private double edge(int corner, double share) {
    return between(corners[corner], corners[corner + 1], share);
  }

  private static double between(double from, double to, double share) {
    return from + share * (to - from);
  }

  private void readCell(int i, int j, int k) {
    cellI = i;
    cellJ = j;
    cellK = k;
    tissueCorners = 0;
    Arrays.fill(corners, 0);
    Grid grid = foreground.grid();
    for (int corner = 0; corner < CORNERS; corner++) {
      int x = i + (corner & 1);
      int y = j + (corner >> 1 & 1);
      int z = k + (corner >> 2);
      if (foreground.contains(x, y, z)) {
        tissueCorners |= 1 << corner;
        int voxel = grid.index(x, y, z);
        for (int component = 0; component < TensorField.COMPONENTS; component++) {
          corners[component * CORNERS + corner] = field.plane(component)[voxel];
        }
      }
    }
  }
}
