package org.ellipsa.register;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Tensors;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/**
 * A head as a formula, so that it can be scanned in any pose with no interpolation. All heads have
 * one outline and one pair of ventricles; the seed gives the gyri.
 */
public final class Heads {
  /** Holds the brain, in a few voxels. */
  public static final Grid GRID = Grid.aligned(36, 42, 32, 4.5, 4.5, 4.5);

  private static final Vec3 BRAIN = new Vec3(62, 80, 54);

  private final Vec3[] waves = new Vec3[12];

  public Heads(long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < waves.length; i++) {
      Vec3 way = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      waves[i] = way.unit().times(2 * Math.PI / random.nextDouble(14, 34));
    }
  }

  /** Turns the head by an angle about a skew axis, and shifts it by a length in mm. */
  public static Affine pose(double degrees, double millimetres) {
    double turn = Math.toRadians(degrees) / 7;
    double shift = millimetres / 3;
    return Affine.rigid(
        new double[] {2 * turn, -3 * turn, 6 * turn}, new double[] {shift, 2 * shift, -2 * shift});
  }

  /** The greatest distance between where two transforms put the ends of the brain's axes. */
  public static double distance(Affine one, Affine other) {
    double most = 0;
    for (int end = 0; end < 6; end++) {
      Vec3 place = Vec3.ZERO.with(end / 2, (end % 2 * 2 - 1) * BRAIN.get(end / 2));
      most = Math.max(most, one.apply(place).minus(other.apply(place)).length());
    }
    return most;
  }

  /** Fluid is bright, and nothing shows outside the brain. */
  public ScalarImage t2(Grid grid, Affine pose) {
    return image(grid, pose, p -> inside(p, BRAIN) * (600 + 900 * fluid(p)));
  }

  /** Fluid is dark, the scalp and the neck are bright, and the coil favours the front. */
  public ScalarImage t1(Grid grid, Affine pose) {
    return image(
        grid,
        pose,
        p -> {
          double scalp = inside(p, BRAIN.plus(new Vec3(13, 13, 13)));
          double neck = inside(p.plus(new Vec3(0, 12, 110)), new Vec3(52, 56, 90));
          double outside = 1 - inside(p, BRAIN.plus(new Vec3(6, 6, 6)));
          double brain = inside(p, BRAIN) * (900 - 700 * fluid(p));
          return (brain + 1300 * outside * Math.max(scalp, neck)) * (1 + p.y() / 300);
        });
  }

  /** Fibres run from left to right in the head, and are most anisotropic where fluid is least. */
  public TensorField tensors(Grid grid, Affine pose) {
    Affine back = pose.inverse();
    return Tensors.field(
        grid,
        place -> {
          Vec3 p = back.apply(place);
          if (inside(p, BRAIN) < 0.5) {
            return new double[6];
          }
          double across = 0.3e-3 + 1.5e-3 * fluid(p);
          return Tensors.of(pose, 1.2e-3 + 0.5 * across, across, 0.9 * across);
        });
  }

  private double fluid(Vec3 p) {
    double sum = 0;
    for (int i = 0; i < waves.length; i++) {
      sum += Math.sin(waves[i].dot(p) + i);
    }
    Vec3 folded = new Vec3(Math.abs(p.x()) - 12, p.y() - 10, p.z() - 8 + p.y() / 4);
    return Math.max(inside(folded, new Vec3(7, 28, 10)), 0.8 / (1 + Math.exp(1 - 0.6 * sum)));
  }

  /** From 1 in an ellipsoid to 0 outside, over a few mm. */
  private static double inside(Vec3 p, Vec3 radii) {
    return 1 / (1 + Math.exp((p.over(radii).length() - 1) * radii.x() / 1.5));
  }

  private static ScalarImage image(Grid grid, Affine pose, ToDoubleFunction<Vec3> signal) {
    Random noise = new Random(pose.hashCode());
    VoxelSpace space = VoxelSpace.of(pose.movedGrid(grid));
    float[] values = new float[grid.voxelCount()];
    for (int voxel = 0; voxel < values.length; voxel++) {
      double value = signal.applyAsDouble(space.centreOf(voxel)) + 20 * noise.nextGaussian();
      values[voxel] = (float) Math.abs(value);
    }
    return new ScalarImage(grid, values);
  }
}
