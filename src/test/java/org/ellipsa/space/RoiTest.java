package org.ellipsa.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;

class RoiTest {
  private static final Grid GRID = Grid.aligned(8, 8, 8, 2, 2, 2);

  /** The same box in voxels of 1 mm, stored from the top down, the front back, and leftwards. */
  private static final Grid FINE =
      new Grid(16, 16, 16, new double[] {0, 0, -1, 7.5, 0, -1, 0, 7.5, -1, 0, 0, 7.5});

  @Test
  void keepsEachVoxelOnceAndInOrder() {
    Roi roi = Roi.of(GRID, IntStream.of(70, 5, 70, 9));
    assertThat(roi.voxels()).containsExactly(5, 9, 70);
    assertThat(IntStream.range(-1, 600).filter(roi::contains)).containsExactly(5, 9, 70);
    assertThat(Roi.of(roi.toMask())).isEqualTo(roi);
    assertThat(Roi.empty(GRID).contains(0)).isFalse();
    assertThatIllegalArgumentException().isThrownBy(() -> Roi.of(GRID, IntStream.of(512)));
  }

  @Test
  void keepsItsPlaceAndVolumeOnAnotherGrid() {
    Roi roi = Roi.of(GRID, IntStream.of(GRID.index(7, 1, 2)));
    assertThat(roi.containsPoint(7.9, -5.9, -2.1)).isTrue();
    assertThat(roi.containsPoint(8.1, -5, -3)).isFalse();
    Roi moved = roi.on(FINE);
    assertThat(moved.volume()).isEqualTo(8);
    assertThat(moved.centre()).containsExactly(new double[] {7, -5, -3}, within(1e-9));
  }

  @Test
  void combinesRegionsOfUnlikeGrids() {
    Roi pair = Roi.of(GRID, IntStream.of(3, 4));
    Roi other = Roi.of(GRID, IntStream.of(4, 5)).on(FINE);
    assertThat(pair.plus(other).voxels()).containsExactly(3, 4, 5);
    assertThat(pair.minus(other).voxels()).containsExactly(3);
    assertThat(pair.within(other).voxels()).containsExactly(4);
  }

  @Test
  void aBallHasTheVolumeOfASphereAndEndsAtTheGrid() {
    assertThat(Roi.ball(FINE, FINE.index(8, 8, 8), 6.5).volume())
        .isCloseTo(4 * Math.PI / 3 * 6.5 * 6.5 * 6.5, within(50.0));
    assertThat(Roi.ball(GRID, 0, 2.5).voxels()).containsExactly(0, 1, 8, 64);
  }
}
