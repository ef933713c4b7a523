package org.ellipsa.scan.internal.brain;

import static org.ellipsa.volume.TensorField.COMPONENTS;
import static org.ellipsa.volume.TensorField.XX;
import static org.ellipsa.volume.TensorField.XY;
import static org.ellipsa.volume.TensorField.XZ;
import static org.ellipsa.volume.TensorField.YY;
import static org.ellipsa.volume.TensorField.YZ;
import static org.ellipsa.volume.TensorField.ZZ;

import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** All of a field's tensors, foreground or not, on the working grid, and what they look like. */
final class CoarseTensors {
  /** Fluid fills up to half of an old brain, so parenchyma lies below the median diffusivity. */
  private static final double PARENCHYMA_QUANTILE = 0.35;

  /** Nine tenths of parenchyma diffuse within this share of its typical value. */
  private static final double PARENCHYMA_RANGE = 0.3;

  /** Neighbours further off than this many of the shortest side differ by anatomy, not noise. */
  private static final double NEAR = 1.6;

  private static final float LEAST_ROUGHNESS = 1e-3f;

  private final Grid grid;
  private final float[][] planes = new float[COMPONENTS][];
  private final float[] diffusivity;

  CoarseTensors(TensorField field, WorkingGrid working, Workers workers) {
    grid = working.grid();
    workers.forEach(COMPONENTS, c -> planes[c] = working.reduced(field.plane(c)));
    diffusivity = new float[grid.voxelCount()];
    for (int voxel = 0; voxel < diffusivity.length; voxel++) {
      diffusivity[voxel] = (planes[XX][voxel] + planes[YY][voxel] + planes[ZZ][voxel]) / 3;
    }
  }

  Grid grid() {
    return grid;
  }

  float[] plane(int component) {
    return planes[component];
  }

  /** A voxel's shortest side, in mm. */
  double side() {
    return Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
  }

  /** The voxels that have a tensor. */
  BinaryImage measured() {
    return BinaryImage.where(grid, voxel -> diffusivity[voxel] != 0);
  }

  /** The voxels with a higher mean diffusivity, in mm²/s. */
  BinaryImage faster(double meanDiffusivity) {
    return BinaryImage.above(grid, diffusivity, meanDiffusivity);
  }

  /** The typical mean diffusivity of the parenchyma in a part of the brain, in mm²/s. */
  double parenchymaDiffusivity(BinaryImage part) {
    return part.quantile(diffusivity, PARENCHYMA_QUANTILE);
  }

  /** The voxels that diffuse like parenchyma of this typical mean diffusivity. */
  BinaryImage parenchyma(double typical) {
    return faster((1 - PARENCHYMA_RANGE) * typical)
        .and(faster((1 + PARENCHYMA_RANGE) * typical).not());
  }

  /**
   * The logarithm of 1 − ⟨D, D′⟩/(‖D‖‖D′‖), averaged over a voxel's neighbours D′. It ignores the
   * tensors' sizes, and is 0 where there is no tensor.
   */
  float[] logRoughness() {
    float[] inverseNorms = new float[diffusivity.length];
    for (int voxel = 0; voxel < inverseNorms.length; voxel++) {
      double square = product(voxel, voxel);
      inverseNorms[voxel] = square > 0 ? (float) (1 / Math.sqrt(square)) : 0;
    }
    float[] sums = new float[diffusivity.length];
    byte[] counts = new byte[sums.length];
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      int run = stride * grid.size(axis);
      for (int start = 0; grid.spacing(axis) < NEAR * side() && start < sums.length; start += run) {
        compare(start, start + run - stride, stride, inverseNorms, sums, counts);
      }
    }
    for (int voxel = 0; voxel < sums.length; voxel++) {
      if (counts[voxel] > 0) {
        float mean = Math.max(LEAST_ROUGHNESS, sums[voxel] / counts[voxel]);
        sums[voxel] = (float) StrictMath.log(mean);
      }
    }
    return sums;
  }

  private void compare(int from, int to, int stride, float[] inverse, float[] sums, byte[] counts) {
    for (int voxel = from; voxel < to; voxel++) {
      int other = voxel + stride;
      if (inverse[voxel] > 0 && inverse[other] > 0) {
        float difference = (float) (1 - product(voxel, other) * inverse[voxel] * inverse[other]);
        sums[voxel] += difference;
        sums[other] += difference;
        counts[voxel]++;
        counts[other]++;
      }
    }
  }

  /** The Frobenius inner product of two voxels' tensors. */
  private double product(int a, int b) {
    return term(XX, a, b)
        + term(YY, a, b)
        + term(ZZ, a, b)
        + 2 * (term(XY, a, b) + term(XZ, a, b) + term(YZ, a, b));
  }

  private double term(int component, int a, int b) {
    return (double) planes[component][a] * planes[component][b];
  }
}
