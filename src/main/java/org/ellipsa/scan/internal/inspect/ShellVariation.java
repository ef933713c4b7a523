package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * How the images of one shell differ from each other, as their covariance over a sample of tissue.
 * With the right directions a tensor explains all of it but the noise; with wrong ones it explains
 * no more of the fibres than of the noise.
 */
final class ShellVariation {
  /**
   * No voxel counts for more than the one at this quantile, so that a few artefacts cannot decide.
   */
  private static final double CLIPPED = 0.8;

  /** Each round tries every exchange of two directions. */
  private static final int MOST_ROUNDS = 20;

  private final int[] images;
  private final DMatrixRMaj covariance;

  ShellVariation(LogSignals logs, int[] images) {
    this.images = images;
    int voxels = logs.voxels();
    float[] mean = logs.mean(images);
    DMatrixRMaj rows = new DMatrixRMaj(images.length, voxels);
    float[] squares = new float[voxels];
    for (int i = 0; i < images.length; i++) {
      float[] row = LogSignals.difference(logs.row(images[i]), mean);
      // Without its level, an image does not show the scanner's gain or drift.
      double level = OrderStatistics.median(row.clone());
      for (int voxel = 0; voxel < voxels; voxel++) {
        double value = row[voxel] - level;
        rows.data[i * voxels + voxel] = value;
        squares[voxel] += (float) (value * value);
      }
    }
    double most = OrderStatistics.of(squares.clone(), CLIPPED);
    for (int voxel = 0; voxel < voxels; voxel++) {
      double scale = Math.sqrt((squares[voxel] > most ? most / squares[voxel] : 1) / voxels);
      for (int i = 0; i < images.length; i++) {
        rows.data[i * voxels + voxel] *= scale;
      }
    }
    covariance = CommonOps_DDRM.multTransB(rows, rows, null);
  }

  int[] images() {
    return images;
  }

  /** The degrees of freedom that a tensor leaves. */
  int spare() {
    return images.length - TensorField.COMPONENTS;
  }

  /**
   * A voxel's mean sum of squares that a tensor with these {@linkplain DirectionBasis patterns}
   * leaves.
   */
  double misfit(DMatrixRMaj basis) {
    return total()
        - CommonOps_DDRM.dot(flat(basis), flat(CommonOps_DDRM.mult(covariance, basis, null)));
  }

  /** The root mean square of what fibres add to a logarithm, given the least misfit. */
  double anisotropy(double misfit) {
    double noise = misfit * (images.length - 1) / spare();
    return Math.sqrt(Math.max(0, total() - noise) / images.length);
  }

  /**
   * The misfit once directions have been exchanged two at a time, for as long as that lowers it.
   */
  double misfitAfterExchanges(DMatrixRMaj given) {
    DMatrixRMaj basis = given.copy();
    DMatrixRMaj pull = CommonOps_DDRM.mult(covariance, basis, null);
    boolean lowered = true;
    for (int round = 0; lowered && round < MOST_ROUNDS; round++) {
      lowered = false;
      for (int a = 0; a < images.length; a++) {
        int best = a;
        double most = 1e-6 * total();
        for (int b = 0; b < images.length; b++) {
          double gain = gain(basis, pull, a, b);
          best = gain > most ? b : best;
          most = Math.max(most, gain);
        }
        if (best != a) {
          exchange(basis, pull, a, best);
          lowered = true;
        }
      }
    }
    return misfit(basis);
  }

  /**
   * The misfit once a number of jolts have been allowed for, each where it explains the most. A
   * jolt sets the images before it apart from those after it.
   */
  double misfitAfterJolts(DMatrixRMaj given, int jolts) {
    DMatrixRMaj basis = given;
    for (int jolt = 0; jolt < jolts; jolt++) {
      DMatrixRMaj best = new DMatrixRMaj(images.length, 1);
      double least = total();
      for (int first = 1; first < images.length; first++) {
        double[] after = new double[images.length];
        Arrays.fill(after, first, after.length, 1);
        DMatrixRMaj pattern = DirectionBasis.beyond(basis, after);
        double left = misfit(pattern);
        if (left < least) {
          least = left;
          best = pattern;
        }
      }
      basis = CommonOps_DDRM.concatColumnsMulti(basis, best);
    }
    return misfit(basis);
  }

  /** By how much an exchange of rows a and b raises tr(QᵀCQ), where the pull is CQ. */
  private double gain(DMatrixRMaj basis, DMatrixRMaj pull, int a, int b) {
    double apart = covariance.get(a, a) + covariance.get(b, b) - 2 * covariance.get(a, b);
    double gain = 0;
    for (int k = 0; k < basis.numCols; k++) {
      double step = basis.unsafe_get(b, k) - basis.unsafe_get(a, k);
      gain += step * (2 * (pull.unsafe_get(a, k) - pull.unsafe_get(b, k)) + step * apart);
    }
    return gain;
  }

  private void exchange(DMatrixRMaj basis, DMatrixRMaj pull, int a, int b) {
    for (int k = 0; k < basis.numCols; k++) {
      double step = basis.get(b, k) - basis.get(a, k);
      basis.add(a, k, step);
      basis.add(b, k, -step);
      for (int i = 0; i < images.length; i++) {
        pull.add(i, k, step * (covariance.get(i, a) - covariance.get(i, b)));
      }
    }
  }

  private double total() {
    return CommonOps_DDRM.trace(covariance) - CommonOps_DDRM.elementSum(covariance) / images.length;
  }

  private static DMatrixRMaj flat(DMatrixRMaj matrix) {
    return DMatrixRMaj.wrap(matrix.getNumElements(), 1, matrix.data);
  }
}
