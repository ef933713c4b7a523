package org.ellipsa.io.internal.nifti;

import static org.ellipsa.io.internal.nifti.NiftiField.FORM_CODES;
import static org.ellipsa.io.internal.nifti.NiftiField.PIXDIM;
import static org.ellipsa.io.internal.nifti.NiftiField.QFORM;
import static org.ellipsa.io.internal.nifti.NiftiField.SFORM;
import static org.ellipsa.io.internal.nifti.NiftiField.XYZT_UNITS;

import java.nio.ByteBuffer;
import java.util.List;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.ellipsa.io.Frame;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;

/** The qform and sform of a NIfTI header, to and from an affine in mm. */
final class NiftiGeometry {
  private static final int MILLIMETRES = 2;

  private NiftiGeometry() {}

  /** The sform if it is set, as in nibabel, MRtrix and FSL; else the qform; else the spacing. */
  static double[] affine(ByteBuffer header, List<Notice> notices) {
    double[] affine;
    if (!isOriented(header)) {
      notices.add(
          FileNotice.NO_ORIENTATION.of(
              "The header gives no orientation; radiological storage is assumed, so left and right are unconfirmed"));
      affine =
          new double[] {
            -spacing(header, 0), 0, 0, 0, 0, spacing(header, 1), 0, 0, 0, 0, spacing(header, 2), 0
          };
    } else if (FORM_CODES.get(header, 0) > 0
        && FORM_CODES.get(header, 1) > 0
        && determinant(SFORM.getAll(header, 12)) == 0) {
      notices.add(
          FileNotice.CONFLICTING_ORIENTATION.of(
              "The header's sform has no volume; the qform is used"));
      affine = qform(header);
    } else if (FORM_CODES.get(header, 1) > 0) {
      affine = SFORM.getAll(header, 12);
      if (FORM_CODES.get(header, 0) > 0 && determinant(affine) * determinant(qform(header)) < 0) {
        notices.add(
            FileNotice.CONFLICTING_ORIENTATION.of(
                "The header's qform and sform disagree about left and right; the sform is used"));
      } else if (FORM_CODES.get(header, 0) > 0 && liesElsewhere(header, affine, qform(header))) {
        notices.add(
            FileNotice.TWO_PLACEMENTS.of(
                "The header's qform and sform put the image in different places, and the sform is used",
                "check any labels, masks or streamlines from a tool that takes the qform"));
      }
    } else {
      affine = qform(header);
    }
    int unit = (int) XYZT_UNITS.get(header, 0) & 7;
    for (int i = 0; i < 12; i++) {
      affine[i] *= unit == 1 ? 1e3 : unit == 3 ? 1e-3 : 1;
    }
    return affine;
  }

  /** False for ANALYZE, whose header has other things in the place of the forms. */
  static boolean isOriented(ByteBuffer header) {
    return NiftiHeader.hasMagic(header)
        && (FORM_CODES.get(header, 0) > 0 || FORM_CODES.get(header, 1) > 0);
  }

  static void copy(ByteBuffer from, ByteBuffer to) {
    PIXDIM.set(to, PIXDIM.getAll(from, 4));
    FORM_CODES.set(to, FORM_CODES.getAll(from, 2));
    QFORM.set(to, QFORM.getAll(from, 6));
    SFORM.set(to, SFORM.getAll(from, 12));
    XYZT_UNITS.set(to, (int) XYZT_UNITS.get(from, 0) & 7);
  }

  static void set(ByteBuffer header, Grid grid) {
    double qfac = grid.isRightHanded() ? 1 : -1;
    DMatrix3x3 r = Axes.times(Axes.of(Frame.VOXEL, grid), Axes.diagonal(1, 1, qfac));
    // Four times the products of the quaternion's parts; the row with the largest square is stable.
    double[][] products = {
      {1 + r.a11 + r.a22 + r.a33, r.a32 - r.a23, r.a13 - r.a31, r.a21 - r.a12},
      {r.a32 - r.a23, 1 + r.a11 - r.a22 - r.a33, r.a12 + r.a21, r.a13 + r.a31},
      {r.a13 - r.a31, r.a12 + r.a21, 1 - r.a11 + r.a22 - r.a33, r.a23 + r.a32},
      {r.a21 - r.a12, r.a13 + r.a31, r.a23 + r.a32, 1 - r.a11 - r.a22 + r.a33}
    };
    int largest = 0;
    for (int i = 1; i < 4; i++) {
      largest = products[i][i] > products[largest][largest] ? i : largest;
    }
    double[] q = products[largest];
    double scale = (q[0] < 0 ? -0.5 : 0.5) / Math.sqrt(q[largest]);
    double[] affine = grid.affine();
    QFORM.set(header, scale * q[1], scale * q[2], scale * q[3], affine[3], affine[7], affine[11]);
    SFORM.set(header, affine);
    PIXDIM.set(header, qfac, grid.spacing(0), grid.spacing(1), grid.spacing(2));
    FORM_CODES.set(header, 1, 1);
    XYZT_UNITS.set(header, MILLIMETRES);
  }

  /** Whether two affines put a corner of the image more than half a voxel apart. */
  private static boolean liesElsewhere(ByteBuffer header, double[] one, double[] other) {
    double side = Math.min(spacing(header, 0), Math.min(spacing(header, 1), spacing(header, 2)));
    for (int corner = 0; corner < 8; corner++) {
      double square = 0;
      for (int row = 0; row < 12; row += 4) {
        double gap = one[row + 3] - other[row + 3];
        for (int axis = 0; axis < 3; axis++) {
          double index = (corner >> axis & 1) * (NiftiField.DIM.get(header, axis + 1) - 1);
          gap += index * (one[row + axis] - other[row + axis]);
        }
        square += gap * gap;
      }
      if (square > side * side / 4) {
        return true;
      }
    }
    return false;
  }

  private static double[] qform(ByteBuffer header) {
    double[] q = QFORM.getAll(header, 6);
    double squares = q[0] * q[0] + q[1] * q[1] + q[2] * q[2];
    // As in the reference library: rounding can push the sum to 1 or over, which means a half turn.
    boolean halfTurn = 1 - squares < 1e-7;
    double norm = halfTurn ? Math.sqrt(squares) : 1;
    double a = halfTurn ? 0 : Math.sqrt(1 - squares);
    double b = q[0] / norm;
    double c = q[1] / norm;
    double d = q[2] / norm;
    double x = spacing(header, 0);
    double y = spacing(header, 1);
    double z = spacing(header, 2) * (PIXDIM.get(header, 0) < 0 ? -1 : 1);
    return new double[] {
      x * (a * a + b * b - c * c - d * d), y * 2 * (b * c - a * d), z * 2 * (b * d + a * c), q[3],
      x * 2 * (b * c + a * d), y * (a * a + c * c - b * b - d * d), z * 2 * (c * d - a * b), q[4],
      x * 2 * (b * d - a * c), y * 2 * (c * d + a * b), z * (a * a + d * d - b * b - c * c), q[5]
    };
  }

  private static double spacing(ByteBuffer header, int axis) {
    double size = Math.abs(PIXDIM.get(header, axis + 1));
    return size > 0 ? size : 1;
  }

  private static double determinant(double[] a) {
    return CommonOps_DDF3.det(
        new DMatrix3x3(a[0], a[1], a[2], a[4], a[5], a[6], a[8], a[9], a[10]));
  }
}
