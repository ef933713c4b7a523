package org.ellipsa.measure.internal.estimate;

import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.TensorField;

/**
 * A tensor as five orthonormal coordinates of its deviator, then its mean diffusivity, in µm²/ms.
 * With well-spread directions, noise is about equally strong in the first five.
 */
final class TensorBasis {
  static final int DEVIATOR = 5;
  static final int MEAN = 5;

  /** From mm²/s to µm²/ms. */
  static final double SCALE = 1e3;

  private static final double HALF = Math.sqrt(0.5);
  private static final double SIXTH = Math.sqrt(1.0 / 6);

  private TensorBasis() {}

  static void coordinates(TensorField field, int voxel, double[] into) {
    double xx = SCALE * field.plane(TensorField.XX)[voxel];
    double yy = SCALE * field.plane(TensorField.YY)[voxel];
    double zz = SCALE * field.plane(TensorField.ZZ)[voxel];
    into[0] = HALF * (xx - yy);
    into[1] = SIXTH * (xx + yy - 2 * zz);
    into[2] = SCALE / HALF * field.plane(TensorField.XY)[voxel];
    into[3] = SCALE / HALF * field.plane(TensorField.XZ)[voxel];
    into[4] = SCALE / HALF * field.plane(TensorField.YZ)[voxel];
    into[MEAN] = (xx + yy + zz) / 3;
  }

  static void decompose(double[] c, Eigensystem into) {
    double plane = c[MEAN] + SIXTH * c[1];
    into.of(
        plane + HALF * c[0],
        HALF * c[2],
        HALF * c[3],
        plane - HALF * c[0],
        HALF * c[4],
        c[MEAN] - 2 * SIXTH * c[1]);
  }

  /** The derivatives of aᵀDb by the coordinates of D. */
  static void derivatives(double[] a, double[] b, double[] into) {
    into[0] = HALF * (a[0] * b[0] - a[1] * b[1]);
    into[1] = SIXTH * (a[0] * b[0] + a[1] * b[1] - 2 * a[2] * b[2]);
    into[2] = HALF * (a[0] * b[1] + a[1] * b[0]);
    into[3] = HALF * (a[0] * b[2] + a[2] * b[0]);
    into[4] = HALF * (a[1] * b[2] + a[2] * b[1]);
    into[MEAN] = a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
