package org.ellipsa.scan.internal.brain;

import java.util.Arrays;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/**
 * The grid on which the brain is sought: the scan's, or blocks of its voxels if they are fine. That
 * bounds the work, and undoes the scanner's interpolation, which makes noise look smooth.
 */
final class WorkingGrid {
  /** In a usual field of view, these have sides of 2.5 to 3 mm. */
  private static final double VOXELS = 400_000;

  private final Grid fine;
  private final Grid grid;
  private final int[] factors = new int[3];

  WorkingGrid(Grid fine) {
    this.fine = fine;
    double volume = fine.voxelCount() * fine.spacing(0) * fine.spacing(1) * fine.spacing(2);
    double side = StrictMath.cbrt(volume / VOXELS);
    Arrays.setAll(factors, axis -> (int) Math.max(1, Math.round(side / fine.spacing(axis))));
    double[] affine = fine.affine();
    double[] origin =
        fine.toScanner((factors[0] - 1) / 2.0, (factors[1] - 1) / 2.0, (factors[2] - 1) / 2.0);
    Arrays.setAll(affine, i -> i % 4 == 3 ? origin[i / 4] : affine[i] * factors[i % 4]);
    grid = new Grid(blocks(0), blocks(1), blocks(2), affine);
  }

  Grid grid() {
    return grid;
  }

  /** The mean of each block's values that are finite and not zero; 0 if it has none. */
  float[] reduced(float[] values) {
    float[] sums = new float[grid.voxelCount()];
    int[] counts = new int[sums.length];
    for (int z = 0; z < fine.size(2); z++) {
      for (int y = 0; y < fine.size(1); y++) {
        int row = grid.index(0, y / factors[1], z / factors[2]);
        addRow(values, fine.index(0, y, z), sums, counts, row);
      }
    }
    for (int voxel = 0; voxel < sums.length; voxel++) {
      sums[voxel] = Float.isFinite(sums[voxel]) ? sums[voxel] / Math.max(1, counts[voxel]) : 0;
    }
    return sums;
  }

  /** A set on the scan's own grid, with its border interpolated between the blocks. */
  Mask enlarged(BinaryImage set) {
    if (grid.voxelCount() == fine.voxelCount()) {
      return Mask.where(fine, set::contains);
    }
    ScalarImage share = new ScalarImage(grid, set.indicator());
    return Mask.where(
        fine,
        voxel -> share.linearAtIndices(place(voxel, 0), place(voxel, 1), place(voxel, 2)) >= 0.5f);
  }

  private void addRow(float[] values, int from, float[] sums, int[] counts, int to) {
    int end = from + fine.size(0);
    for (int voxel = from, block = to; voxel < end; block++) {
      for (int last = Math.min(end, voxel + factors[0]); voxel < last; voxel++) {
        if (values[voxel] != 0 && Float.isFinite(values[voxel])) {
          sums[block] += values[voxel];
          counts[block]++;
        }
      }
    }
  }

  private float place(int voxel, int axis) {
    return (fine.coordinate(voxel, axis) + 0.5f) / factors[axis] - 0.5f;
  }

  private int blocks(int axis) {
    return (fine.size(axis) + factors[axis] - 1) / factors[axis];
  }
}
