package org.ellipsa.io.internal.scan;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.TensorField;

/**
 * The patterns across a shell's images that a tensor's anisotropy can make: five, or fewer if the
 * directions repeat.
 */
final class DirectionBasis {
  private static final int PATTERNS = TensorField.COMPONENTS - 1;

  private DirectionBasis() {}

  /** Orthonormal patterns of mean zero, with one row for each direction. */
  static DMatrixRMaj of(double[][] directions) {
    DMatrixRMaj terms = new DMatrixRMaj(directions.length, PATTERNS);
    double[] means = new double[PATTERNS];
    for (int i = 0; i < directions.length; i++) {
      double x = directions[i][0];
      double y = directions[i][1];
      double z = directions[i][2];
      double[] row = {x * x - y * y, z * z, x * y, x * z, y * z};
      for (int k = 0; k < PATTERNS; k++) {
        terms.set(i, k, row[k]);
        means[k] += row[k] / directions.length;
      }
    }
    for (int i = 0; i < terms.getNumElements(); i++) {
      terms.minus(i, means[i % PATTERNS]);
    }
    var svd = DecompositionFactory_DDRM.svd(directions.length, PATTERNS, true, false, true);
    DMatrixRMaj basis = new DMatrixRMaj(directions.length, PATTERNS);
    if (svd.decompose(terms)) {
      DMatrixRMaj left = svd.getU(null, false);
      for (int k = 0; k < svd.numberOfSingularValues(); k++) {
        for (int i = 0; i < directions.length && svd.getSingularValues()[k] > 1e-3; i++) {
          basis.set(i, k, left.get(i, k));
        }
      }
    }
    return basis;
  }

  static DMatrixRMaj of(GradientTable table, int[] images) {
    return of(Arrays.stream(images).mapToObj(table::direction).toArray(double[][]::new));
  }

  /** What is left of one value for each image, without their mean and without these patterns. */
  static double[] residuals(DMatrixRMaj basis, double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    DMatrixRMaj rest = new DMatrixRMaj(Arrays.stream(values).map(value -> value - mean).toArray());
    CommonOps_DDRM.multAdd(-1, basis, CommonOps_DDRM.multTransA(basis, rest, null), rest);
    return rest.data;
  }
}
