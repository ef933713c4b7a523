package org.ellipsa.measure;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/**
 * Scans known tensors with two b = 0 images and Rician noise, which is correlated within slices as
 * a scanner's is.
 *
 * @param snr of an unweighted signal of 1
 */
public record SimulatedProtocol(int directions, double bValue, double snr) {
  /** The widths, in voxels, of the Gaussians that correlate the noise along the first two axes. */
  private static final double[] SMEAR = {0.4, 0.6};

  public DiffusionImages of(TensorField truth, IntToDoubleFunction unweighted, Random random) {
    Grid grid = truth.grid();
    double[] b = new double[directions + 2];
    double[][] vectors = new double[b.length][3];
    float[][] images = new float[b.length][grid.voxelCount()];
    for (int i = 0; i < b.length; i++) {
      if (i >= 2) {
        double z = (i - 1.5) / directions;
        double across = Math.sqrt(1 - z * z);
        b[i] = bValue;
        vectors[i] =
            new double[] {across * Math.cos(2.399963 * i), across * Math.sin(2.399963 * i), z};
      }
      float[] real = noise(grid, random);
      float[] imaginary = noise(grid, random);
      for (int voxel : truth.foreground().voxels()) {
        double signal =
            snr
                * unweighted.applyAsDouble(voxel)
                * Math.exp(-b[i] * along(truth, voxel, vectors[i]));
        double inPhase = signal + real[voxel];
        images[i][voxel] =
            (float) Math.sqrt(inPhase * inPhase + imaginary[voxel] * imaginary[voxel]);
      }
    }
    return new DiffusionImages(grid, images, new GradientTable(b, vectors));
  }

  /** A Gaussian blur along one axis that keeps the mean, or else the variance of white noise. */
  static float[] blurred(Grid grid, float[] values, int axis, double width, boolean keepVariance) {
    double near = Math.exp(-0.5 / width / width);
    double far = Math.pow(near, 4);
    double[] kernel = {far, near, 1, near, far};
    double norm =
        keepVariance ? Math.sqrt(1 + 2 * near * near + 2 * far * far) : 1 + 2 * near + 2 * far;
    float[] result = new float[values.length];
    for (int tap = 0; tap < kernel.length; tap++) {
      // Round the array's end, so that every voxel has the same variance.
      int shift = Math.floorMod((tap - 2) * grid.stride(axis), values.length);
      float weight = (float) (kernel[tap] / norm);
      for (int voxel = 0; voxel < values.length; voxel++) {
        int other = voxel + shift;
        result[voxel] += weight * values[other < values.length ? other : other - values.length];
      }
    }
    return result;
  }

  private static float[] noise(Grid grid, Random random) {
    SplittableRandom quick = new SplittableRandom(random.nextLong());
    float[] white = new float[grid.voxelCount()];
    for (int voxel = 0; voxel < white.length; voxel++) {
      white[voxel] = (float) quick.nextGaussian();
    }
    return blurred(grid, blurred(grid, white, 0, SMEAR[0], true), 1, SMEAR[1], true);
  }

  private static double along(TensorField field, int voxel, double[] g) {
    double[] products = {
      g[0] * g[0], 2 * g[0] * g[1], 2 * g[0] * g[2], g[1] * g[1], 2 * g[1] * g[2], g[2] * g[2]
    };
    double sum = 0;
    for (int component = 0; component < COMPONENTS; component++) {
      sum += products[component] * field.plane(component)[voxel];
    }
    return sum;
  }
}
