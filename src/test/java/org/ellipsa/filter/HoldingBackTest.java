package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.filter.Scenes.GREY;

import java.util.Random;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.filter.internal.FilterNotice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From tensors alone, coarse scans that are clean must be told from those that are noisy. */
class HoldingBackTest {
  private static final Grid GRID = Grid.aligned(24, 24, 24, 4, 4, 4);

  @ParameterizedTest
  @ValueSource(strings = {"guided", "split", "affine"})
  void fineAnatomyOfACleanScanIsKept(String method) {
    TensorField truth = anatomy();
    TensorField clean = withNoise(truth, 0.03);
    assertThat(holdsBack(clean)).isTrue();
    assertThat(Scenes.distance(Fields.filter(clean, method), truth))
        .isLessThan(1.1 * Scenes.distance(clean, truth));
  }

  @Test
  void aMaskThatIsMostlyThinStillGetsPatchesInThreeDimensions() {
    TensorField clean = withNoise(anatomy(), 0.03);
    TensorField masked =
        Scenes.within(
            clean,
            voxel ->
                GRID.coordinate(voxel, 0) % 3 > 0
                    || (GRID.coordinate(voxel, 1) < 7 && GRID.coordinate(voxel, 2) < 7));
    assertThat(Scenes.guided(masked).typedNotices())
        .noneMatch(notice -> notice.is(FilterNotice.THIN_TISSUE));
  }

  @Test
  void theSameAnatomyInANoisyScanIsFiltered() {
    TensorField truth = anatomy();
    TensorField noisy = withNoise(truth, 0.2);
    assertThat(holdsBack(noisy)).isFalse();
    assertThat(Scenes.distance(Scenes.guided(noisy).field(), truth))
        .isLessThan(0.7 * Scenes.distance(noisy, truth));
  }

  @Test
  void faintCorrelatedNoiseInAnObjectWithLittleContrastIsRemoved() {
    TensorField truth = Fields.of(GRID, voxel -> Scenes.ball(GREY));
    TensorField noisy = Scenes.shifted(withNoise(truth, 0.03), 0.25);
    assertThat(holdsBack(noisy)).isFalse();
    assertThat(Scenes.distance(Scenes.guided(noisy).field(), truth))
        .isLessThan(0.4 * Scenes.distance(noisy, truth));
  }

  /** Bands of fibres, where each voxel has some shape and some partial volume of its own. */
  private static TensorField anatomy() {
    Random random = new Random(3);
    return Fields.of(
        GRID,
        voxel -> {
          double phase =
              GRID.coordinate(voxel, 0) + GRID.coordinate(voxel, 1) + GRID.coordinate(voxel, 2);
          double fibres = 0.5 + 0.4 * Math.sin(0.7 * phase) + 0.08 * random.nextGaussian();
          double fluid = 0.3 * random.nextDouble();
          return CommonOps_DDRM.add(
              fibres, Scenes.fibre(), 1 - fibres + fluid, Scenes.ball(GREY), null);
        });
  }

  private static TensorField withNoise(TensorField truth, double share) {
    return Scenes.noisy(GRID, share * GREY, voxel -> Fields.matrix(truth, voxel));
  }

  private static boolean holdsBack(TensorField field) {
    return Scenes.guided(field).typedNotices().stream()
        .anyMatch(notice -> notice.is(FilterNotice.HELD_BACK));
  }
}
