package org.ellipsa.register.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;

class RigidOptimiserTest {
  private static final int SIDE = 26;
  private static final Grid GRID = Grid.aligned(SIDE, SIDE, SIDE, 2, 2, 2);
  private static final HeadFrame FRAME = new HeadFrame(Mask.where(GRID, voxel -> true));
  private static final Affine NUDGE = Affine.shift(new double[] {1e-5, 1e-5, 1e-5});

  private final Random random = new Random(6);

  @Test
  void aLinearRelationOfEitherSignHasTheGreatestCorrelation() {
    // With equal variances everywhere, the floor of 5 % on each leaves 1 / 1.05².
    ToDoubleFunction<Vec3> stripes = p -> 1 + 0.05 * Math.sin(Math.PI * p.x() / 4);
    for (double slope : new double[] {3, -2}) {
      double found =
          optimiser(stripes, p -> 5 + slope * (stripes.applyAsDouble(p) - 1)).correlation(NUDGE);
      assertThat(found).isCloseTo(1 / (1.05 * 1.05), within(0.02));
    }
  }

  @Test
  void independentNoiseHasTheCorrelationOfChance() {
    // The mean r² of n independent pairs is 1 / (n − 1), and a patch has 64 voxels.
    ToDoubleFunction<Vec3> noise = p -> 1 + 0.1 * random.nextGaussian();
    assertThat(optimiser(noise, noise).correlation(NUDGE))
        .isCloseTo(1 / 63.0 / (1.05 * 1.05), within(0.004));
  }

  @Test
  void aKnownMotionIsFoundAcrossContrasts() {
    Affine motion = Affine.rigid(new double[] {0.03, -0.04, 0.05}, new double[] {1.3, -0.8, 0.5});
    Affine back = motion.inverse();
    RigidOptimiser.Fit fit =
        optimiser(p -> 1 + 0.2 * waves(p), p -> 1 - 0.1 * waves(back.apply(p)))
            .search(Affine.IDENTITY, Level.FINE, Progress.NONE);
    assertThat(FRAME.distance(fit.motion(), motion)).isLessThan(0.03);
    assertThat(fit.uncertainty()).isLessThan(0.03);
  }

  @Test
  void displacementIsTheRootMeanSquareOverTheHead() {
    // Each coordinate of the cube has the variance h²(n² − 1)/12; a chord is 2r sin(θ/2).
    double variance = 4 * (SIDE * SIDE - 1) / 12.0;
    double chord = 2 * Math.sin(0.15);
    Affine motion = Affine.rigid(new double[] {0, 0, 0.3}, new double[] {0, 3, 4});
    assertThat(FRAME.displacement(motion))
        .isCloseTo(Math.sqrt(25 + chord * chord * 2 * variance), within(1e-9));
  }

  @Test
  void aBlurSpreadsAPointByItsVariance() {
    PyramidImage point = image(p -> p.minus(new Vec3(1, 1, 1)).length() < 0.1 ? 1 : 0);
    float[] blurred = point.coarser(new double[] {2, 1, 1}, new int[] {1, 1, 1}, 0.5).values();
    double sum = 0;
    double squares = 0;
    for (int voxel = 0; voxel < blurred.length; voxel++) {
      sum += blurred[voxel];
      squares += blurred[voxel] * Math.pow(GRID.coordinate(voxel, 0) - SIDE / 2.0, 2);
    }
    assertThat(sum).isCloseTo(1, within(1e-5));
    // Cutting the kernel off at 2.25 standard deviations leaves 0.85 of the variance.
    assertThat(squares).isCloseTo(0.85 * 4, within(0.05));
  }

  private static double waves(Vec3 p) {
    return Math.sin(0.3 * p.x() + 0.1 * p.y())
        + Math.sin(0.25 * p.y() - 0.15 * p.z())
        + Math.sin(0.35 * p.z() + 0.1 * p.x());
  }

  private static RigidOptimiser optimiser(
      ToDoubleFunction<Vec3> fixed, ToDoubleFunction<Vec3> moving) {
    return new RigidOptimiser(image(fixed), image(moving), true, FRAME, new Workers(2));
  }

  private static PyramidImage image(ToDoubleFunction<Vec3> function) {
    VoxelSpace space = VoxelSpace.of(GRID);
    float[] values = new float[GRID.voxelCount()];
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = (float) function.applyAsDouble(space.centreOf(voxel));
    }
    return new PyramidImage(new Lattice(SIDE, SIDE, SIDE, FRAME.fromVoxels()), values);
  }
}
