package org.ellipsa.correct.internal.align;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.space.Affine;

/** The pose of every image, and which part of it is to be undone. Immutable. */
public final class Movement {
  private final Pose[] measured;
  private final Affine[] headMotions;
  private final Pose[] undone;
  private final boolean undoesMotion;
  private final OptionalInt phaseAxis;
  private final List<Obstacle> obstacles;

  /** Why something could not be measured. */
  public enum Obstacle {
    /** The head spans too few voxels along some axis. Nothing was measured. */
    TOO_THIN,
    /** The parts of the images disagree about the poses. Nothing was measured. */
    NO_RIGID_SHAPE,
    /** The head turned so far that the rotated b-vectors give no tensor. Nothing is undone. */
    NO_TENSOR,
    /**
     * The parts of the images disagree for some shells alone. They were given the poses of the
     * images before them.
     */
    FAINT_SHELL,
    /** A shell could not be matched with b = 0, and was taken not to have moved when it began. */
    NOT_REGISTERED,
    /** No shell has enough images to tell eddy currents from motion. */
    NO_SHELL
  }

  Movement(
      Pose[] measured,
      Affine[] headMotions,
      Pose[] undone,
      boolean undoesMotion,
      OptionalInt phaseAxis,
      List<Obstacle> obstacles) {
    this.measured = measured.clone();
    this.headMotions = headMotions.clone();
    this.undone = undone.clone();
    this.undoesMotion = undoesMotion;
    this.phaseAxis = phaseAxis;
    this.obstacles = List.copyOf(obstacles);
  }

  /** Nothing was measured, for the reasons given. */
  public static Movement unmeasured(int images, Obstacle... obstacles) {
    return new Movement(
        still(images),
        Collections.nCopies(images, Affine.IDENTITY).toArray(Affine[]::new),
        still(images),
        false,
        OptionalInt.empty(),
        List.of(obstacles));
  }

  /** The table with each b-vector rotated into the head's frame (Leemans and Jones 2009). */
  public static GradientTable rotated(GradientTable table, Pose[] poses) {
    double[] bValues = new double[table.size()];
    double[][] directions = new double[table.size()][];
    Arrays.setAll(bValues, table::bValue);
    Arrays.setAll(directions, image -> poses[image].rotated(table.direction(image)));
    return new GradientTable(bValues, directions);
  }

  /** So many times {@link Pose#STILL}. */
  public static Pose[] still(int images) {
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

  /** The part of that which is the head's own motion, and no eddy current. */
  public Affine headMotion(int image) {
    return headMotions[image];
  }

  /** Every image's pose as it was measured. */
  public Pose[] measured() {
    return measured.clone();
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

  /** What stood in the way. */
  public List<Obstacle> obstacles() {
    return obstacles;
  }
}
