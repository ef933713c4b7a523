package org.ellipsa.correct.internal.align;

import org.ellipsa.space.Affine;

/**
 * Where one image shows the head: moved rigidly, then distorted by eddy currents. Points are in mm
 * along the scanner's axes, from the centre of the head. Immutable.
 */
public final class Pose {
  public static final Pose STILL = new Pose(Affine.IDENTITY, new double[3], new double[3]);

  private final Affine rigid;
  private final double[] phase;
  private final double[] slope;

  /**
   * Creates a pose.
   *
   * @param phase the unit vector along which eddy currents shift a point
   * @param slope how that shift grows with x, y and z
   */
  Pose(Affine rigid, double[] phase, double[] slope) {
    this.rigid = rigid;
    this.phase = phase.clone();
    this.slope = slope.clone();
  }

  /** From a point of the head to its place in the image. */
  public Affine map() {
    return Affine.shear(phase, slope).after(rigid);
  }

  /** Whether this is {@link #STILL} itself, so that the image need not be resampled. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isStill() {
    return this == STILL;
  }

  public Affine rigid() {
    return rigid;
  }

  double[] slope() {
    return slope.clone();
  }

  /** The same pose, for a head whose points are first moved. */
  Pose after(Affine motion) {
    return new Pose(rigid.after(motion), phase, slope);
  }

  Pose withRigid(Affine other) {
    return new Pose(other, phase, slope);
  }

  Pose withEddy(double[] otherPhase, double[] otherSlope) {
    return new Pose(rigid, otherPhase, otherSlope);
  }

  /** A b-vector, rotated from the scanner's frame into the head's. */
  public double[] rotated(double[] gradient) {
    return rigid.inverse().turn(gradient);
  }

  /** Radians about x, y and z, where the rotation is Rz Ry Rx. */
  public double[] angles() {
    return new double[] {
      StrictMath.atan2(rigid.get(2, 1), rigid.get(2, 2)),
      0 - StrictMath.asin(Math.max(-1, Math.min(rigid.get(2, 0), 1))),
      StrictMath.atan2(rigid.get(1, 0), rigid.get(0, 0))
    };
  }
}
