package org.ellipsa.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.junit.jupiter.api.Test;

class ScalarImageTest {
  private static final Vec3 SLOPE = new Vec3(3, -5, 7);

  @Test
  void aRampIsInterpolatedExactlyInEveryStorageOfATiltedGrid() {
    Grid tilted = Grids.turned(Grids.turned(Grid.aligned(14, 11, 8, 1, 1.3, 2), 0, 25), 2, -40);
    Random random = new Random(1);
    for (int storage = 0; storage < Grids.STORAGES; storage++) {
      ScalarImage ramp = Grids.image(Grids.stored(tilted, storage), SLOPE::dot);
      Vec3 point = Vec3.of(random.doubles(3, -3, 3).toArray());

      assertThat((double) ramp.linear(point)).isCloseTo(SLOPE.dot(point), within(1e-4));
    }
  }

  @Test
  void aPointBetweenVoxelsGetsTheSameOneInEveryStorage() {
    // The origin is the corner of eight voxels.
    Grid grid = Grid.aligned(4, 6, 2, 1, 1, 1);
    for (int storage = 0; storage < Grids.STORAGES; storage++) {
      ScalarImage ramp = Grids.image(Grids.stored(grid, storage), SLOPE::dot);

      assertThat(ramp.nearest(Vec3.ZERO)).isEqualTo(2.5f);
    }
  }

  @Test
  void anImageReachesToTheFacesOfItsOuterVoxels() {
    ScalarImage slab = Grids.image(Grid.aligned(3, 3, 1, 2, 2, 4), Vec3::x);

    assertThat(slab.linear(new Vec3(2.9, 0, 1.9))).isEqualTo(2);
    assertThat(slab.linear(new Vec3(-2.9, -2.9, -1.9))).isEqualTo(-2);
    assertThat(slab.nearest(new Vec3(-2.9, 0, 0))).isEqualTo(-2);
    assertThat(slab.linear(new Vec3(0, 0, 2.1))).isNaN();
    assertThat(slab.nearest(new Vec3(-3.1, 0, 0))).isNaN();
  }

  @Test
  void theOverlapIsTheSharedPartOfTheSmallerVolume() {
    Mask cube = Mask.where(Grid.aligned(10, 10, 10, 2, 2, 2), voxel -> true);
    Grid fine = Grid.aligned(20, 20, 20, 1, 1, 1);
    ScalarImage moved = Grids.image(Grids.shifted(fine, 16), point -> 1);
    ScalarImage half = Grids.image(fine, point -> point.x() > 0 ? 1 : Double.NaN);

    assertThat(moved.overlap(cube, value -> true)).isCloseTo(0.2, within(1e-9));
    assertThat(half.overlap(cube, value -> true)).isCloseTo(1, within(1e-9));
    assertThat(half.overlap(cube, value -> value > 1)).isZero();
  }
}
