package org.ellipsa.dwi;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.dwi.internal.fit.BlockResiduals;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.filter.MeasuredNoise;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * The noise of a scan, measured by what its tensors fail to predict of its weighted images. What a
 * tensor cannot describe, such as crossing fibres at high b, and uncorrected motion count as noise
 * too. Signals that are NaN are left out.
 */
public final class ResidualNoise implements MeasuredNoise {
  /** With fewer spare measurements, the residuals show one or two patterns of the noise only. */
  private static final int LEAST_FREEDOM = 3;

  /** So many images show the spatial correlation to a few per cent, whatever the scan's size. */
  private static final int MOST_SAMPLES = 12;

  /**
   * A voxel has too few residuals of its own, so it pools its neighbours' with this weight along
   * each axis. That is a Gaussian of 0.8 voxels, and multiplies the degrees of freedom by 17.
   */
  private static final float POOLING = 0.45f;

  /** No signal is taken to be under e⁻⁸ of the unweighted one, or over it. */
  private static final double LEAST_EXPONENT = -8;

  private final DiffusionImages images;
  private final TensorField fit;
  private final int[] weighted;
  private final int[][] shells;

  private ResidualNoise(DiffusionImages images, TensorField fit) {
    this.images = images;
    this.fit = fit;
    GradientTable table = images.table();
    weighted = Shells.weighted(table);
    int[][] apart = amongWeighted(images.splitBySeries(Shells.of(table), 1));
    shells =
        weighted.length - unknowns(apart) >= LEAST_FREEDOM
            ? apart
            : amongWeighted(List.of(weighted));
  }

  /**
   * The noise in tensors that were fitted from these images. Nothing is computed yet.
   *
   * @throws IllegalArgumentException if the tensors have another number of voxels
   */
  public static ResidualNoise of(DiffusionImages images, TensorField fit) {
    if (images.grid().voxelCount() != fit.grid().voxelCount()) {
      throw new IllegalArgumentException("The tensors must be on the grid of the images.");
    }
    return new ResidualNoise(images, fit);
  }

  /** Whether there are enough weighted images, nine or more, to measure the noise. */
  @Override
  public boolean isMeasurable() {
    return weighted.length - unknowns(shells) >= LEAST_FREEDOM;
  }

  /** The noise's standard deviation in each voxel, in the images' unit; 0 in the background. */
  public float[] map(Workers workers) {
    int[] voxels = fit.foreground().voxels();
    PooledResiduals pooled = new PooledResiduals(voxels, 0, workers);
    float[] map = new float[fit.grid().voxelCount()];
    for (int i = 0; i < voxels.length; i++) {
      map[voxels[i]] = (float) pooled.deviation(i);
    }
    return map;
  }

  @Override
  public Residuals residuals(int[] voxels, Workers workers) {
    PooledResiduals pooled =
        new PooledResiduals(voxels, Math.min(MOST_SAMPLES, weighted.length), workers);
    float[] deviations = new float[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      deviations[i] = (float) (pooled.deviation(i) * pooled.inverseLevels[i]);
    }
    return new Residuals(deviations, pooled.samples);
  }

  /** The inverse of the fit's normal matrix, as the variance of ln S is σ²/S². */
  @Override
  public double[][] covariance(double[] tensor) {
    GradientTable table = images.table();
    double bUnit = table.largestB();
    DMatrixRMaj normal = new DMatrixRMaj(COMPONENTS + 1, COMPONENTS + 1);
    double power = 0;
    for (int image : table.measured()) {
      double[] row = table.designRow(image, bUnit);
      double exponent = 0;
      for (int c = 0; c < COMPONENTS; c++) {
        exponent += row[c] * bUnit * tensor[c];
      }
      double weight = StrictMath.exp(2 * Math.max(LEAST_EXPONENT, Math.min(0, exponent)));
      power += table.isUnweighted(image) ? 0 : weight / weighted.length;
      for (int cell = 0; cell < normal.data.length; cell++) {
        normal.data[cell] += weight * row[cell / row.length] * row[cell % row.length];
      }
    }
    CommonOps_DDRM.invert(normal);
    double[][] covariance = new double[COMPONENTS][COMPONENTS];
    for (int i = 0; i < COMPONENTS; i++) {
      for (int j = 0; j < COMPONENTS; j++) {
        covariance[i][j] = normal.get(i, j) * power / (bUnit * bUnit);
      }
    }
    return covariance;
  }

  /** The five of the tensor's shape, and each shell's brightness. */
  private static int unknowns(int[][] shells) {
    return COMPONENTS - 1 + Math.max(1, shells.length);
  }

  /** Groups of images, by their places among the weighted ones. */
  private int[][] amongWeighted(List<int[]> groups) {
    return groups.stream()
        .map(
            group ->
                Arrays.stream(group).map(image -> Arrays.binarySearch(weighted, image)).toArray())
        .toArray(int[][]::new);
  }

  /** One pass over the images. */
  private final class PooledResiduals {
    private final int[] voxels;
    private final float[][] samples;

    /** One over the root mean square of each voxel's signals, where a missing one counts as 0. */
    private final float[] inverseLevels;

    /** On the grid: the sum of squared residuals, and their degrees of freedom. */
    private final double[] squares = new double[fit.grid().voxelCount()];

    private final double[] freedom = new double[squares.length];

    PooledResiduals(int[] voxels, int sampleCount, Workers workers) {
      this.voxels = voxels;
      samples = new float[sampleCount][voxels.length];
      inverseLevels = new float[voxels.length];
      int blocks = (voxels.length + BlockResiduals.CAPACITY - 1) / BlockResiduals.CAPACITY;
      workers.forEachWithScratch(blocks, BlockPass::new);
      workers.forEach(2, which -> pool(which == 0 ? squares : freedom));
    }

    double deviation(int index) {
      int voxel = voxels[index];
      return freedom[voxel] > 0 ? Math.sqrt(squares[voxel] / freedom[voxel]) : 0;
    }

    private void pool(double[] values) {
      Grid grid = fit.grid();
      double[] before = new double[values.length];
      for (int axis = 0; axis < 3; axis++) {
        System.arraycopy(values, 0, before, 0, values.length);
        int stride = grid.stride(axis);
        int run = stride * grid.size(axis);
        for (int start = 0; start < values.length; start += run) {
          exchange(values, before, start, start + run - stride, stride);
        }
      }
    }

    private void exchange(double[] values, double[] before, int from, int to, int stride) {
      for (int voxel = from; voxel < to; voxel++) {
        values[voxel] += POOLING * before[voxel + stride];
        values[voxel + stride] += POOLING * before[voxel];
      }
    }

    /** One thread's scratch space. */
    private final class BlockPass implements IntConsumer {
      private final BlockResiduals block;

      BlockPass() {
        float[][] signals = new float[weighted.length][];
        double[][] design = new double[weighted.length][];
        for (int i = 0; i < weighted.length; i++) {
          signals[i] = images.image(weighted[i]);
          design[i] = images.table().designRow(weighted[i], 1);
        }
        block = new BlockResiduals(signals, design, shells, fit);
      }

      @Override
      public void accept(int task) {
        int from = task * BlockResiduals.CAPACITY;
        int count = Math.min(BlockResiduals.CAPACITY, voxels.length - from);
        block.load(voxels, from, count);
        note(from, count);
        for (int s = 0; s < samples.length; s++) {
          sample(block.residuals(s * weighted.length / samples.length), samples[s], from, count);
        }
      }

      private void note(int from, int count) {
        for (int lane = 0; lane < count; lane++) {
          int spare = block.measured(lane) - unknowns(shells);
          float inverse = (float) Math.sqrt(weighted.length / block.power(lane));
          if (Float.isFinite(inverse)) {
            inverseLevels[from + lane] = inverse;
            if (spare > 0) {
              squares[voxels[from + lane]] = block.squares(lane);
              freedom[voxels[from + lane]] = spare;
            }
          }
        }
      }

      private void sample(double[] residuals, float[] sample, int from, int count) {
        for (int lane = 0; lane < count; lane++) {
          sample[from + lane] = (float) (residuals[lane] * inverseLevels[from + lane]);
        }
      }
    }
  }
}
