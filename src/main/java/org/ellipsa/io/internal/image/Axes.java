package org.ellipsa.io.internal.image;

import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.ellipsa.io.Frame;
import org.ellipsa.volume.Grid;

/** Frames as 3×3 matrices whose columns are the frame's axes in scanner RAS. */
public final class Axes {
  private Axes() {}

  public static DMatrix3x3 diagonal(double x, double y, double z) {
    return new DMatrix3x3(x, 0, 0, 0, y, 0, 0, 0, z);
  }

  /** The voxel axes, at unit length. */
  public static DMatrix3x3 of(Grid grid) {
    DMatrix3x3 axes = new DMatrix3x3();
    for (int i = 0; i < 9; i++) {
      axes.set(i / 3, i % 3, grid.direction(i / 3, i % 3));
    }
    return axes;
  }

  /** A frame where there is no header, so that the measurement frame is the scanner's. */
  public static DMatrix3x3 of(Frame frame, Grid grid) {
    return switch (frame) {
      case FSL -> times(orthogonal(of(grid)), diagonal(grid.isRightHanded() ? -1 : 1, 1, 1));
      case VOXEL -> orthogonal(of(grid));
      case SCANNER, MEASUREMENT -> diagonal(1, 1, 1);
      case LPS -> diagonal(-1, -1, 1);
    };
  }

  /** Whether axes of about unit length span space. */
  public static boolean areIndependent(DMatrix3x3 axes) {
    double volume = Math.abs(CommonOps_DDF3.det(axes));
    return volume > 1e-3 && volume < 1e3;
  }

  /** The angle of the rotation between two frames. To a tensor, F and −F are the same frame. */
  public static double degrees(DMatrix3x3 first, DMatrix3x3 second) {
    DMatrix3x3 between = times(transposed(first), second);
    double trace = CommonOps_DDF3.trace(between) * Math.signum(CommonOps_DDF3.det(between));
    return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, (trace - 1) / 2))));
  }

  public static DMatrix3x3 times(DMatrix3x3 left, DMatrix3x3 right) {
    DMatrix3x3 product = new DMatrix3x3();
    CommonOps_DDF3.mult(left, right, product);
    return product;
  }

  public static DMatrix3x3 transposed(DMatrix3x3 axes) {
    return CommonOps_DDF3.transpose(axes, new DMatrix3x3());
  }

  public static double[] apply(DMatrix3x3 m, double x, double y, double z) {
    return new double[] {
      m.a11 * x + m.a12 * y + m.a13 * z,
      m.a21 * x + m.a22 * y + m.a23 * z,
      m.a31 * x + m.a32 * y + m.a33 * z
    };
  }

  /**
   * The nearest orthogonal matrix (Newton's polar iteration): shear must not change eigenvalues.
   */
  public static DMatrix3x3 orthogonal(DMatrix3x3 axes) {
    DMatrix3x3 nearest = axes.copy();
    DMatrix3x3 inverse = new DMatrix3x3();
    for (int i = 0; i < 16; i++) {
      CommonOps_DDF3.invert(nearest, inverse);
      CommonOps_DDF3.addEquals(nearest, transposed(inverse));
      CommonOps_DDF3.scale(0.5, nearest);
    }
    return nearest;
  }
}
