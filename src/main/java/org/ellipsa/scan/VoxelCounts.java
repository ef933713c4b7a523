package org.ellipsa.scan;

import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.TensorField;

/**
 * Numbers of voxels.
 *
 * @param nonFinite voxels with a NaN or an infinity, which are background
 * @param nonPositive foreground tensors that are not positive definite
 */
public record VoxelCounts(int foreground, int nonFinite, int nonPositive) {
  static VoxelCounts of(TensorField field) {
    int nonFinite = 0;
    int nonPositive = 0;
    Eigensystem tensor = new Eigensystem();
    for (int voxel = 0; voxel < field.grid().voxelCount(); voxel++) {
      if (field.foreground().contains(voxel)) {
        nonPositive += tensor.of(field, voxel).value(2) > 0 ? 0 : 1;
      } else {
        nonFinite += Float.isFinite(field.meanDiffusivity(voxel)) ? 0 : 1;
      }
    }
    return new VoxelCounts(field.foreground().count(), nonFinite, nonPositive);
  }
}
