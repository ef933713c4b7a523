package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ellipsa.dwi.GradientTable;

/** The patterns across a shell's images that a smooth function of the direction can make. */
final class DirectionBasis {
  /** With fewer images than this, the patterns of the fourth order would fit almost anything. */
  static final int LEAST_FOR_FOURTH_ORDER = 20;

  /** A pattern this short comes from rounding in the table. */
  private static final double NEGLIGIBLE = 1e-3;

  private DirectionBasis() {}

  /**
   * Those of a tensor's anisotropy: five, or fewer if the directions repeat. They are orthonormal
   * and of mean zero, with one row for each image.
   */
  static DMatrixRMaj of(GradientTable table, int[] images) {
    return polynomials(table, images, 2);
  }

  /** Likewise the fourteen that also describe crossing fibres. */
  static DMatrixRMaj fourthOrder(GradientTable table, int[] images) {
    return polynomials(table, images, 4);
  }

  /** From every xⁱyʲzᵏ of a degree but the power of z, which the others and the mean imply. */
  private static DMatrixRMaj polynomials(GradientTable table, int[] images, int degree) {
    int patterns = (degree + 1) * (degree + 2) / 2 - 1;
    DMatrixRMaj terms = new DMatrixRMaj(images.length, patterns);
    double[] means = new double[patterns];
    for (int row = 0; row < images.length; row++) {
      double[] g = table.direction(images[row]);
      for (int k = 0, column = 0; k < degree; k++) {
        for (int j = 0; j + k <= degree; j++, column++) {
          double term = Math.pow(g[0], degree - j - k) * Math.pow(g[1], j) * Math.pow(g[2], k);
          terms.set(row, column, term);
          means[column] += term / images.length;
        }
      }
    }
    for (int i = 0; i < terms.getNumElements(); i++) {
      terms.minus(i, means[i % patterns]);
    }
    var svd = DecompositionFactory_DDRM.svd(images.length, patterns, true, false, true);
    DMatrixRMaj basis = new DMatrixRMaj(images.length, patterns);
    if (svd.decompose(terms)) {
      DMatrixRMaj left = svd.getU(null, false);
      for (int k = 0; k < svd.numberOfSingularValues(); k++) {
        for (int i = 0; i < images.length && svd.getSingularValues()[k] > NEGLIGIBLE; i++) {
          basis.set(i, k, left.get(i, k));
        }
      }
    }
    return basis;
  }

  /** The pattern of unit length that some values add to a basis; zero if they add none. */
  static DMatrixRMaj beyond(DMatrixRMaj basis, double[] values) {
    DMatrixRMaj pattern = new DMatrixRMaj(residuals(basis, values));
    double length = NormOps_DDRM.normF(pattern);
    CommonOps_DDRM.scale(length > NEGLIGIBLE ? 1 / length : 0, pattern);
    return pattern;
  }

  /** What is left of one value for each image, without their mean and without these patterns. */
  static double[] residuals(DMatrixRMaj basis, double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    DMatrixRMaj rest = new DMatrixRMaj(Arrays.stream(values).map(value -> value - mean).toArray());
    CommonOps_DDRM.multAdd(-1, basis, CommonOps_DDRM.multTransA(basis, rest, null), rest);
    return rest.data;
  }
}
