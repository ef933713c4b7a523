package org.ellipsa.pipeline;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.Random;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.pipeline.internal.heldout.Directions;
import org.ellipsa.volume.TensorField;

/** Raw images of known tensors. */
public final class SimulatedScan {
  private static final double UNWEIGHTED_SIGNAL = 1000;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private SimulatedScan() {}

  /** One b = 0 image, then directions on a spiral over half the sphere, the b-values in turn. */
  public static GradientTable table(int directions, double... shells) {
    double[] bValues = new double[directions + 1];
    double[][] rows = new double[directions + 1][3];
    for (int i = 0; i < directions; i++) {
      double z = (i + 0.5) / directions;
      double radius = Math.sqrt(1 - z * z);
      rows[i + 1] =
          new double[] {
            radius * Math.cos(i * GOLDEN_ANGLE), radius * Math.sin(i * GOLDEN_ANGLE), z
          };
      bValues[i + 1] = shells[i % shells.length];
    }
    return new GradientTable(bValues, rows);
  }

  /** The images with Rician noise, at a signal-to-noise ratio for b = 0. */
  public static DiffusionImages of(TensorField truth, GradientTable table, double snr) {
    Random random = new Random(1);
    float[][] images = new float[table.size()][];
    Arrays.setAll(images, i -> image(truth, Directions.weighting(table, i), snr, random));
    return new DiffusionImages(truth.grid(), images, table);
  }

  private static float[] image(TensorField truth, double[] weighting, double snr, Random random) {
    float[] image = new float[truth.grid().voxelCount()];
    for (int voxel : truth.foreground().voxels()) {
      double log = 0;
      for (int c = 0; c < COMPONENTS; c++) {
        log -= weighting[c] * truth.plane(c)[voxel];
      }
      double real = Math.exp(log) + random.nextGaussian() / snr;
      double imaginary = random.nextGaussian() / snr;
      image[voxel] = (float) (UNWEIGHTED_SIGNAL * Math.sqrt(real * real + imaginary * imaginary));
    }
    return image;
  }
}
