package org.ellipsa.viewer.internal.anatomy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;

/**
 * How a coil's sensitivity changes across an image, to first order: exp(slope · x), with x in
 * scanner mm.
 */
record LinearBiasField(Vec3 slope) {
  private static final int UNKNOWNS = 4;

  /** The least-squares fit of ln(value) at some places; flat if they do not determine it. */
  static LinearBiasField of(ScalarImage image, List<Vec3> places) {
    DMatrixRMaj normal = new DMatrixRMaj(UNKNOWNS, UNKNOWNS);
    DMatrixRMaj moments = new DMatrixRMaj(UNKNOWNS, 1);
    for (Vec3 place : places) {
      double value = image.linear(place);
      double[] row = {place.x(), place.y(), place.z(), 1};
      for (int i = 0; value > 0 && Double.isFinite(value) && i < UNKNOWNS; i++) {
        moments.add(i, 0, row[i] * Math.log(value));
        for (int j = 0; j < UNKNOWNS; j++) {
          normal.add(i, j, row[i] * row[j]);
        }
      }
    }
    // A single slice has no slope across it.
    IntStream.range(0, 3).forEach(axis -> normal.add(axis, axis, normal.get(3, 3)));
    DMatrixRMaj fit = new DMatrixRMaj(UNKNOWNS, 1);
    boolean solved =
        CommonOps_DDRM.solve(normal, moments, fit)
            && Arrays.stream(fit.data).allMatch(Double::isFinite);
    return new LinearBiasField(solved ? Vec3.of(fit.data) : Vec3.ZERO);
  }

  double at(Vec3 scanner) {
    return Math.exp(slope.dot(scanner));
  }
}
