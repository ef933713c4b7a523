package org.ellipsa.correct.internal.align;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** The pose of every image, and which part of it is to be undone. Immutable. */
public final class Movement {
  private final Pose[] measured;
  private final Pose[] undone;
  private final boolean undoesMotion;
  private final OptionalInt phaseAxis;
  private final List<String> warnings;

  Movement(
      Pose[] measured,
      Pose[] undone,
      boolean undoesMotion,
      OptionalInt phaseAxis,
      List<String> warnings) {
    this.measured = measured.clone();
    this.undone = undone.clone();
    this.undoesMotion = undoesMotion;
    this.phaseAxis = phaseAxis;
    this.warnings = List.copyOf(warnings);
  }

  /** Nothing was measured, for the reasons given. */
  public static Movement unmeasured(int images, String... warnings) {
    return new Movement(
        still(images), still(images), false, OptionalInt.empty(), List.of(warnings));
  }

  static Pose[] still(int images) {
    Pose[] poses = new Pose[images];
    Arrays.fill(poses, Pose.STILL);
    return poses;
  }

  public boolean isMeasured() {
    return !Arrays.stream(measured).allMatch(Pose::isStill);
  }

  /** An image's pose as it was measured. */
  public Pose pose(int image) {
    return measured[image];
  }

  /** The poses to undo; {@link Pose#STILL} for an image that stays as it is. */
  public Pose[] undone() {
    return undone.clone();
  }

  public boolean undoesMotion() {
    return undoesMotion;
  }

  /** The voxel axis along which eddy currents are undone; empty if they are not. */
  public OptionalInt phaseAxis() {
    return phaseAxis;
  }

  /** What could not be done. */
  public List<String> warnings() {
    return warnings;
  }
}
