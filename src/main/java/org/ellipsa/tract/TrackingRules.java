package org.ellipsa.tract;

import java.util.List;
import java.util.stream.Stream;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/**
 * How streamlines advance, where they end and which are kept. Immutable: start from {@link #of}.
 * Each {@code with} method refuses a value out of range with an {@link IllegalArgumentException}.
 */
public final class TrackingRules {
  private static final double DEFAULT_MIN_FA = 0.15;
  private static final double DEFAULT_MAX_ANGLE = 45;

  // In voxels. Steps under the lowest gain nothing and fill the memory.
  private static final double DEFAULT_STEP = 0.5;
  private static final double LOWEST_STEP = 0.005;
  private static final double DEFAULT_MIN_LENGTH = 5;

  private final double voxel;
  private final double step;
  private final double minFa;
  private final double maxAngle;
  private final double minLength;
  private final Regions regions;

  private record Regions(List<Roi> includes, List<Roi> excludes) {}

  private TrackingRules(
      double voxel, double step, double minFa, double maxAngle, double minLength, Regions regions) {
    this.voxel = voxel;
    this.step = step;
    this.minFa = minFa;
    this.maxAngle = maxAngle;
    this.minLength = minLength;
    this.regions = regions;
  }

  /**
   * The defaults for tensors on a grid: steps of half a voxel, FA from 0.15, turns of up to 45° and
   * at least five voxels of length. A voxel counts by its shortest side.
   */
  public static TrackingRules of(Grid grid) {
    double voxel = voxelSize(grid);
    return new TrackingRules(
        voxel,
        DEFAULT_STEP * voxel,
        DEFAULT_MIN_FA,
        DEFAULT_MAX_ANGLE,
        DEFAULT_MIN_LENGTH * voxel,
        new Regions(List.of(), List.of()));
  }

  /** The distance between a streamline's points, in mm. */
  public double step() {
    return step;
  }

  /** A streamline ends before the first point whose FA is lower. */
  public double minFa() {
    return minFa;
  }

  /** A streamline ends before a step that turns further from the last one, in degrees. */
  public double maxAngle() {
    return maxAngle;
  }

  /** Shorter streamlines are left out; in mm. */
  public double minLength() {
    return minLength;
  }

  public TrackingRules withStep(double millimetres) {
    require(
        millimetres >= LOWEST_STEP * voxel && Double.isFinite(millimetres),
        "The step must be a number of millimetres, at least " + (float) (LOWEST_STEP * voxel));
    return new TrackingRules(voxel, millimetres, minFa, maxAngle, minLength, regions);
  }

  public TrackingRules withMinFa(double fa) {
    require(fa >= 0 && fa <= 1, "The lowest FA must be from 0 to 1");
    return new TrackingRules(voxel, step, fa, maxAngle, minLength, regions);
  }

  public TrackingRules withMaxAngle(double degrees) {
    require(degrees > 0 && degrees <= 90, "The largest angle must be above 0 and at most 90°");
    return new TrackingRules(voxel, step, minFa, degrees, minLength, regions);
  }

  public TrackingRules withMinLength(double millimetres) {
    require(
        millimetres >= 0 && Double.isFinite(millimetres),
        "The shortest length must be a number of millimetres, at least 0");
    return new TrackingRules(voxel, step, minFa, maxAngle, millimetres, regions);
  }

  /** Keeps only streamlines that pass through a mask, on any grid, and through all earlier ones. */
  public TrackingRules withInclude(Mask mask) {
    return withInclude(Roi.of(mask));
  }

  /** The same for a region. */
  public TrackingRules withInclude(Roi region) {
    Regions more = new Regions(plus(includes(), region), excludes());
    return new TrackingRules(voxel, step, minFa, maxAngle, minLength, more);
  }

  /** Also leaves out the streamlines that enter a mask, on any grid. */
  public TrackingRules withExclude(Mask mask) {
    return withExclude(Roi.of(mask));
  }

  /** The same for a region. */
  public TrackingRules withExclude(Roi region) {
    Regions more = new Regions(includes(), plus(excludes(), region));
    return new TrackingRules(voxel, step, minFa, maxAngle, minLength, more);
  }

  /** The shortest side of a voxel in mm, rounded because headers hold sizes such as 1.9999999. */
  static double voxelSize(Grid grid) {
    double side = Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
    return Math.max(1, Math.rint(1e4 * side)) / 1e4;
  }

  List<Roi> includes() {
    return regions.includes();
  }

  List<Roi> excludes() {
    return regions.excludes();
  }

  private static List<Roi> plus(List<Roi> earlier, Roi another) {
    return Stream.concat(earlier.stream(), Stream.of(another)).toList();
  }

  private static void require(boolean condition, String rule) {
    if (!condition) {
      throw new IllegalArgumentException(rule + ".");
    }
  }
}
