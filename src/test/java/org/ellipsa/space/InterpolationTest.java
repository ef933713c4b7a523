package org.ellipsa.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ellipsa.space.internal.Spline;
import org.ellipsa.space.internal.Trilinear;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;

class InterpolationTest {
  private static final int SIDE = 25;

  /** Scanner positions are voxel indices less 12. */
  private static final Grid GRID = Grid.aligned(SIDE, SIDE, SIDE, 1, 1, 1);

  private final Random random = new Random(5);

  @Test
  void aSplinePassesThroughItsSamplesUpToTheEdge() {
    float[] noise = sampled(place -> random.nextGaussian());
    Spline spline = new Spline(GRID);
    spline.load(noise);
    for (int voxel = 0; voxel < noise.length; voxel += 7) {
      float value =
          spline.at(
              GRID.coordinate(voxel, 0), GRID.coordinate(voxel, 1), GRID.coordinate(voxel, 2));
      assertThat(value).isCloseTo(noise[voxel], within(1e-4f));
    }
  }

  @Test
  void aSplineReproducesACubicAwayFromTheEdge() {
    ToDoubleFunction<Vec3> cubic =
        p -> 0.01 * p.x() * p.x() * p.x() - 0.02 * p.x() * p.y() * p.z() + 0.1 * p.z() * p.z();
    Spline spline = new Spline(GRID);
    spline.load(sampled(cubic));
    for (int trial = 0; trial < 100; trial++) {
      Vec3 p = Vec3.of(random.doubles(3, -2, 2).toArray());
      assertThat((double) spline.at((float) p.x() + 12, (float) p.y() + 12, (float) p.z() + 12))
          .isCloseTo(cubic.applyAsDouble(p), within(1e-4));
    }
  }

  @Test
  void trilinearReproducesAProductOfCoordinates() {
    ToDoubleFunction<Vec3> product = p -> (p.x() + 1) * (2 - p.y()) * (p.z() + 3) / 100;
    ScalarImage image = new ScalarImage(GRID, sampled(product));
    for (int trial = 0; trial < 100; trial++) {
      Vec3 place = Vec3.of(random.doubles(3, -12, 12).toArray());
      assertThat((double) image.linear(place))
          .isCloseTo(product.applyAsDouble(place), within(1e-4));
    }
  }

  @Test
  void anImageReachesToTheOuterFacesOfItsVoxels() {
    float[] pair = {2, 6};
    assertThat(Trilinear.at(pair, 2, 1, 1, -0.5f, 0.5f, -0.5f)).isEqualTo(2);
    assertThat(Trilinear.at(pair, 2, 1, 1, 1.5f, 0, 0)).isEqualTo(6);
    ScalarImage image = new ScalarImage(Grid.aligned(2, 1, 1, 1, 1, 1), pair);
    assertThat(image.linear(new Vec3(1.01, 0, 0))).isNaN();
  }

  private static float[] sampled(ToDoubleFunction<Vec3> function) {
    VoxelSpace space = VoxelSpace.of(GRID);
    float[] values = new float[GRID.voxelCount()];
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = (float) function.applyAsDouble(space.centreOf(voxel));
    }
    return values;
  }
}
