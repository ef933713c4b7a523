package org.ellipsa.dwi.internal.fit;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.volume.TensorField;

/**
 * What tensors fail to predict of the weighted images, for a block of voxels at a time. Each shell
 * gets a brightness of its own, since tissue's signal does not fall exponentially from shell to
 * shell and that is no noise. So does each series, as undistorted ones never match exactly. One for
 * each thread.
 */
public final class BlockResiduals {
  /** The most voxels in a block. */
  public static final int CAPACITY = Lanes.COUNT;

  private final float[][] images;
  private final int[][] shells;
  private final TensorField fit;

  /** Half of each image's coefficients, as {@link Lanes#squaredSignal} doubles the logarithm. */
  private final double[][] halves;

  private final double[][] tensors = new double[Lanes.padded(COMPONENTS)][CAPACITY];
  private final double[][] shapes;
  private final double[][] residuals;
  private final double[] brightness = new double[CAPACITY];
  private final double[] norm = new double[CAPACITY];
  private final double[] squares = new double[CAPACITY];
  private final double[] power = new double[CAPACITY];
  private final int[] measured = new int[CAPACITY];

  /**
   * Prepares for a scan.
   *
   * @param design for each image, the coefficients of the six components, with b in s/mm²
   * @param shells the indices of each shell's images
   */
  public BlockResiduals(float[][] images, double[][] design, int[][] shells, TensorField fit) {
    this.images = images;
    this.shells = shells;
    this.fit = fit;
    halves = new double[images.length][tensors.length];
    for (int image = 0; image < images.length; image++) {
      for (int c = 0; c < COMPONENTS; c++) {
        halves[image][c] = design[image][c] / 2;
      }
    }
    shapes = new double[images.length][CAPACITY];
    residuals = new double[images.length][CAPACITY];
  }

  /** Takes so many voxels of a list as the block. */
  public void load(int[] voxels, int from, int count) {
    for (int c = 0; c < COMPONENTS; c++) {
      gather(fit.plane(c), voxels, from, count, tensors[c]);
    }
    Arrays.fill(squares, 0);
    Arrays.fill(power, 0);
    Arrays.fill(measured, 0);
    for (int[] shell : shells) {
      Arrays.fill(brightness, 0);
      Arrays.fill(norm, -Double.MIN_NORMAL);
      for (int image : shell) {
        Lanes.combine(shapes[image], halves[image], tensors);
        Lanes.squaredSignal(shapes[image], shapes[image]);
        gather(images[image], voxels, from, count, residuals[image]);
        leaveOutMissing(residuals[image], shapes[image], count);
        Lanes.subtractProduct(brightness, residuals[image], shapes[image]);
        Lanes.subtractProduct(norm, shapes[image], shapes[image]);
      }
      solveBrightness(count);
      for (int image : shell) {
        Lanes.subtractProduct(residuals[image], brightness, shapes[image]);
        Lanes.subtractProduct(squares, residuals[image], residuals[image]);
      }
    }
  }

  /** One image's residual in each voxel, which is 0 where it has no signal. */
  public double[] residuals(int image) {
    return residuals[image];
  }

  /** The sum of a voxel's squared residuals. */
  public double squares(int lane) {
    return -squares[lane];
  }

  /** The sum of the squares of the signals that are predicted where a voxel has one. */
  public double power(int lane) {
    return power[lane];
  }

  /** How many signals a voxel has. */
  public int measured(int lane) {
    return measured[lane];
  }

  private static void gather(float[] plane, int[] voxels, int from, int count, double[] lanes) {
    for (int lane = 0; lane < count; lane++) {
      lanes[lane] = plane[voxels[from + lane]];
    }
  }

  /** Both sums were made by subtraction, which is the loop that the fit has already compiled. */
  private void solveBrightness(int count) {
    for (int lane = 0; lane < count; lane++) {
      brightness[lane] /= norm[lane];
      power[lane] -= brightness[lane] * brightness[lane] * norm[lane];
    }
  }

  private void leaveOutMissing(double[] signals, double[] shape, int count) {
    for (int lane = 0; lane < count; lane++) {
      if (Double.isFinite(signals[lane] + shape[lane])) {
        measured[lane]++;
      } else {
        signals[lane] = 0;
        shape[lane] = 0;
      }
    }
  }
}
