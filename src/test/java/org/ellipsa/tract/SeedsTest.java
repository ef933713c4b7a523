package org.ellipsa.tract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.junit.jupiter.api.Test;

class SeedsTest {
  @Test
  void giveEveryVoxelItsShare() {
    Grid grid = FibreFields.oblique(20, 20);
    Mask mask = ball(grid);
    Seeds seeds = Seeds.within(mask, 6 * mask.count());
    int[] counts = new int[grid.voxelCount()];
    for (int seed = 0; seed < seeds.count(); seed++) {
      double[] place = seeds.position(seed);
      double[] at = grid.toVoxel(place[0], place[1], place[2]);
      counts[grid.index((int) (at[0] + 0.5), (int) (at[1] + 0.5), (int) (at[2] + 0.5))]++;
    }
    assertThat(IntStream.of(mask.voxels()).map(voxel -> counts[voxel])).containsOnly(6);
  }

  @Test
  void areTheSameForEveryVoxelOrder() {
    Grid ras = Grid.aligned(12, 14, 10, 2, 1.5, 3);
    Grid pil =
        FibreFields.grid(14, 10, 12, new Vec3(0, -1.5, 0), new Vec3(0, 0, -3), new Vec3(-2, 0, 0));
    Seeds first = Seeds.within(ball(ras), 77);
    Seeds second = Seeds.within(ball(pil), 77);
    for (int seed = 0; seed < 77; seed++) {
      assertThat(second.position(seed)).containsExactly(first.position(seed), within(1e-9));
    }
  }

  @Test
  void theFirstFewAlreadyFillEveryOctant() {
    Seeds seeds = Seeds.within(Mask.where(Grid.aligned(16, 16, 16, 1, 1, 1), v -> true), 100_000);
    int[] octants = new int[8];
    for (int seed = 0; seed < 800; seed++) {
      double[] at = seeds.position(seed);
      octants[(at[0] > 0 ? 1 : 0) + (at[1] > 0 ? 2 : 0) + (at[2] > 0 ? 4 : 0)]++;
    }
    assertThat(IntStream.of(octants)).allMatch(count -> count > 75 && count < 125);
  }

  @Test
  void needAVoxelAndACount() {
    Grid grid = Grid.aligned(1, 1, 1, 2, 2, 2);
    assertThat(Seeds.within(Mask.where(grid, v -> true), 1).position(0)).containsExactly(0, 0, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Seeds.within(Mask.where(grid, v -> false), 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Seeds.within(Mask.where(grid, v -> true), 0));
  }

  private static Mask ball(Grid grid) {
    return FibreFields.where(grid, at -> at.minus(new Vec3(3, -2, 1)).length() < 6);
  }
}
