package org.ellipsa.register;

import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;

/** The scalar image that stands for tensors in a registration. */
public final class RegistrationImage {
  /** Mean diffusivity is kept within these multiples of its median: air holds wild values. */
  private static final double LEAST = 0.02;

  private static final double MOST = 4;

  private RegistrationImage() {}

  /**
   * MD · (1.02 − FA), and zero in the background. It shows both the fluid of a b = 0 image and the
   * tracts of an FA map, and falls wherever a T1-weighted image rises.
   */
  public static ScalarImage of(TensorField field) {
    int[] voxels = field.foreground().voxels();
    float[] diffusivities = new float[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      diffusivities[i] = Math.abs(field.meanDiffusivity(voxels[i]));
    }
    double median = OrderStatistics.median(diffusivities);
    float[] values = new float[field.grid().voxelCount()];
    Eigensystem tensor = new Eigensystem();
    for (int voxel : voxels) {
      double diffusivity = tensor.of(field, voxel).meanDiffusivity() / median;
      double limited = Math.max(LEAST, Math.min(diffusivity, MOST));
      values[voxel] = (float) (limited * (1 + LEAST - tensor.fractionalAnisotropy()));
    }
    return new ScalarImage(field.grid(), values);
  }

  /** 1.02 − FA, and zero in the background. Air, whose FA is high, is dark in it. */
  static ScalarImage isotropy(TensorField field) {
    float[] values = ScalarMap.FA.of(field);
    for (int voxel : field.foreground().voxels()) {
      values[voxel] = (float) (1 + LEAST - values[voxel]);
    }
    return new ScalarImage(field.grid(), values);
  }
}
