package org.ellipsa.dwi;

import java.util.Arrays;
import org.ellipsa.filter.MeasuredNoise;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** The noise of a scan, measured by what its tensors fail to predict of its weighted images. */
public final class ResidualNoise implements MeasuredNoise {
  private final DiffusionImages images;
  private final TensorField fit;
  private final int[] weighted;

  private ResidualNoise(DiffusionImages images, TensorField fit) {
    this.images = images;
    this.fit = fit;
    GradientTable table = images.table();
    weighted = Arrays.stream(table.measured()).filter(i -> !table.isUnweighted(i)).toArray();
  }

  /** The noise in tensors that were fitted from these images. Nothing is computed yet. */
  public static ResidualNoise of(DiffusionImages images, TensorField fit) {
    return new ResidualNoise(images, fit);
  }

  @Override
  public int degreesOfFreedom() {
    return weighted.length - TensorField.COMPONENTS;
  }

  /** Whether there are enough directions, nine or more, to measure the noise. */
  public boolean isMeasurable() {
    return degreesOfFreedom() >= 3;
  }

  /** The noise's standard deviation in each voxel, in the images' unit; 0 in the background. */
  public float[] map(Workers workers) {
    int[] voxels = fit.foreground().voxels();
    float[] map = new float[fit.grid().voxelCount()];
    workers.forEach(voxels.length, i -> map[voxels[i]] = deviation(voxels[i]));
    return map;
  }

  private float deviation(int voxel) {
    double signals = 0;
    double shared = 0;
    double predictions = 0;
    for (int image : weighted) {
      double[] row = images.table().designRow(image, 1);
      double exponent = 0;
      for (int c = 0; c < TensorField.COMPONENTS; c++) {
        exponent += row[c] * fit.plane(c)[voxel];
      }
      double signal = images.image(image)[voxel];
      if (Double.isFinite(signal)) {
        signals += signal * signal;
        shared += signal * Math.exp(exponent);
        predictions += Math.exp(2 * exponent);
      }
    }
    return (float)
        Math.sqrt(Math.abs(signals - shared * shared / predictions) / degreesOfFreedom());
  }
}
