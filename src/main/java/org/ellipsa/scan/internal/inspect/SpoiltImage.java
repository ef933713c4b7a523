package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.TensorField;

/**
 * Tells one spoilt image from a wrong table. The table's misfit is spread over all images, while
 * that of an image stays in it.
 */
final class SpoiltImage {
  /** Its squared residual is this many times that of each other degree of freedom. */
  private static final double LEAST_F_RATIO = 8;

  /** Where R_jj is less, the other images do not predict image j. */
  private static final double LEAST_REDUNDANCY = 0.06;

  private SpoiltImage() {}

  /** The logarithms with the worst image replaced by its prediction; empty if none stands out. */
  static Optional<LogSignals> mended(LogSignals logs, GradientTable table) {
    Optional<LogSignals> mended = Optional.empty();
    double most = LEAST_F_RATIO;
    for (int[] shell : Shells.of(table)) {
      int spare = shell.length - TensorField.COMPONENTS - 1;
      if (spare < 1) {
        continue;
      }
      DMatrixRMaj basis = DirectionBasis.of(table, shell);
      DMatrixRMaj projector = CommonOps_DDRM.multTransB(basis, basis, null);
      CommonOps_DDRM.add(projector, 1.0 / shell.length);
      CommonOps_DDRM.subtract(CommonOps_DDRM.identity(shell.length), projector, projector);
      float[][] residuals = new float[shell.length][];
      Arrays.setAll(residuals, member -> residuals(logs, shell, projector, member));
      double total = Arrays.stream(residuals).mapToDouble(SpoiltImage::squares).sum();
      for (int member = 0; member < shell.length; member++) {
        double redundancy = projector.get(member, member);
        double own = squares(residuals[member]) / redundancy;
        double ratio = own * spare / Math.max(total - own, 1e-9);
        if (redundancy > LEAST_REDUNDANCY && ratio > most) {
          most = ratio;
          mended = Optional.of(logs.minus(shell[member], residuals[member], 1 / redundancy));
        }
      }
    }
    return mended;
  }

  private static float[] residuals(
      LogSignals logs, int[] shell, DMatrixRMaj projector, int member) {
    float[] residuals = new float[logs.voxels()];
    for (int other = 0; other < shell.length; other++) {
      float share = (float) projector.get(member, other);
      float[] row = logs.row(shell[other]);
      for (int voxel = 0; voxel < row.length; voxel++) {
        residuals[voxel] += share * row[voxel];
      }
    }
    return residuals;
  }

  private static double squares(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value * value;
    }
    return sum;
  }
}
