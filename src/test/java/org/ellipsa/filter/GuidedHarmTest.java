package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.filter.Scenes.GREY;

import java.util.Random;
import java.util.function.IntPredicate;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.filter.internal.FilterNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the guided filter must spare, and what it must not invent. */
class GuidedHarmTest {
  private static final Grid GRID = Grid.aligned(28, 28, 28, 2, 2, 2);

  /** About the noise of a scan with 12 directions. */
  private static final double NOISE = 0.13 * GREY;

  @Test
  void aNoiseFreeBrainComesBack() {
    TensorField truth = Scenes.brain().truth();
    assertThat(Errors.of(Scenes.guided(truth).field(), truth).faRmse()).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"line", "diagonal", "sheet"})
  void aTractOneVoxelThickSurvives(String form) {
    IntPredicate tract =
        voxel ->
            at(voxel, 2) == 14
                && (form.equals("sheet")
                    || at(voxel, 1) == (form.equals("line") ? 14 : at(voxel, 0)));
    TensorField noisy =
        Scenes.noisy(GRID, NOISE, voxel -> tract.test(voxel) ? Scenes.fibre() : Scenes.ball(GREY));
    TensorField result = Scenes.guided(noisy).field();
    assertThat(Scenes.meanFa(result, tract)).isGreaterThan(0.85 * 0.72);
    assertThat(Scenes.meanFa(result, voxel -> tract.test(voxel + GRID.stride(2)))).isLessThan(0.1);
  }

  /** Each lesion is 3×3×3 voxels whose deviator and mean diffusivity are cut to these shares. */
  @ParameterizedTest
  @CsvSource({"FA, 0.5, 1", "MD, 0.6, 0.6"})
  void smallLesionsSurvive(ScalarMap map, double anisotropy, double diffusivity) {
    TensorField healthy = Scenes.brain().noisy();
    IntPredicate lesion = Lesions.inWhiteMatter(Scenes.brain().truth());
    TensorField ill = Lesions.added(healthy, Scenes.brain().truth(), anisotropy, diffusivity);
    double drop = Scenes.mean(map, healthy, lesion) - Scenes.mean(map, ill, lesion);
    double kept =
        Scenes.mean(map, Scenes.guided(healthy).field(), lesion)
            - Scenes.mean(map, Scenes.guided(ill).field(), lesion);
    assertThat(kept / drop).isGreaterThan(0.88);
  }

  @Test
  void oneVoxelOfFluidIsLeftAsItIs() {
    int lacune = GRID.index(14, 14, 14);
    TensorField noisy = Scenes.noisy(GRID, NOISE, v -> Scenes.ball(v == lacune ? 3e-3 : GREY));
    TensorField result = Scenes.guided(noisy).field();
    assertThat(Fields.worstDifference(result, Scenes.within(noisy, voxel -> voxel == lacune)))
        .isLessThan(1e-5);
  }

  @Test
  void aUniformVolumeGetsNoStructure() {
    TensorField noisy = Scenes.noisy(GRID, NOISE, voxel -> Scenes.ball(GREY));
    TensorField result = Scenes.guided(noisy).field();
    assertThat(Scenes.meanFa(result, voxel -> true))
        .isLessThan(Scenes.meanFa(noisy, voxel -> true) / 5);
    assertThat(Fields.worstDifference(result, Fields.of(GRID, voxel -> Scenes.ball(GREY))))
        .isLessThan(NOISE / GREY);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5e-3, 0.1, 1e20})
  void wildVoxelsDisturbNothingAroundThem(double size) {
    Phantom brain = Scenes.brain();
    Grid grid = brain.noisy().grid();
    Random random = new Random(5);
    IntPredicate wild = voxel -> voxel % 997 < 2 && brain.noisy().foreground().contains(voxel);
    TensorField spoilt =
        Fields.of(
            grid,
            voxel ->
                wild.test(voxel)
                    ? RandomMatrices_DDRM.symmetric(3, -size, size, random)
                    : Fields.matrix(brain.noisy(), voxel));
    FilterResult result = Scenes.guided(spoilt);
    TensorField around =
        Scenes.within(
            brain.truth(),
            v -> v >= grid.stride(1) && wild.test(v - grid.stride(1)) && !wild.test(v));
    assertThat(Scenes.distance(result.field(), around))
        .isLessThan(1.05 * Scenes.distance(Scenes.guided(brain.noisy()).field(), around));
    assertThat(result.repaired().voxels())
        .contains(Scenes.within(spoilt, wild).foreground().voxels());
    assertThat(result.typedNotices())
        .anyMatch(notice -> notice.is(FilterNotice.REPAIRED_TENSORS))
        .noneMatch(Notice::isWarning)
        .allMatch(notice -> notice.remedy().isEmpty());
  }

  @Test
  void zeroFilledNoiseIsStillReduced() {
    Phantom brain = Scenes.scan(new Acquisition(5, 5, 8, 15, 1000, 12, 1, true));
    Errors before = Errors.of(brain.noisy(), brain.truth());
    Errors after = Errors.of(Scenes.guided(brain.noisy()).field(), brain.truth());
    assertThat(after.faRmse()).isLessThan(0.75 * before.faRmse());
    assertThat(after.angleDegrees()).isLessThan(0.75 * before.angleDegrees());
  }

  @Test
  void theUserIsToldOfNoiseTooSmoothToFind() {
    Grid grid = Grid.aligned(80, 12, 12, 2, 2, 2);
    TensorField smooth = Scenes.noisy(grid, NOISE, voxel -> Scenes.ball(GREY));
    assertThat(Scenes.guided(smooth).notices()).isEmpty();
    for (int pass = 0; pass < 40; pass++) {
      smooth = Scenes.shifted(smooth, 0.5);
    }
    assertThat(Scenes.guided(smooth).notices()).singleElement().asString().contains("so smooth");
  }

  @Test
  void noiseThatVariesAcrossTheHeadIsRemovedEverywhere() {
    Grid grid = Grid.aligned(48, 20, 20, 2, 2, 2);
    TensorField truth = Fields.of(grid, voxel -> Scenes.fibre());
    TensorField white = Scenes.noisy(grid, NOISE, voxel -> Scenes.ball(0));
    TensorField noisy =
        Fields.of(
            grid,
            voxel -> {
              double gain = 0.5 + grid.coordinate(voxel, 0) / 48.0;
              return CommonOps_DDRM.add(Scenes.fibre(), gain, Fields.matrix(white, voxel), null);
            });
    TensorField loudest = Scenes.within(truth, voxel -> grid.coordinate(voxel, 0) >= 40);
    assertThat(Scenes.distance(Scenes.guided(noisy).field(), loudest))
        .isLessThan(Scenes.distance(noisy, loudest) / 4);
  }

  @Test
  void aSingleSliceIsFilteredWithANotice() {
    Grid grid = Scenes.brain().noisy().grid();
    IntPredicate part = voxel -> grid.coordinate(voxel, 2) == grid.size(2) / 2;
    TensorField noisy = Scenes.within(Scenes.brain().noisy(), part);
    TensorField truth = Scenes.within(Scenes.brain().truth(), part);
    FilterResult result = Scenes.guided(noisy);
    assertThat(result.notices()).singleElement().asString().contains("within slices");
    Errors before = Errors.of(noisy, truth);
    Errors after = Errors.of(result.field(), truth);
    assertThat(after.faRmse()).isLessThan(0.9 * before.faRmse());
    assertThat(after.angleDegrees()).isLessThan(0.9 * before.angleDegrees());
  }

  @Test
  void aTinyCropFallsBackWithANotice() {
    TensorField noisy = Scenes.noisy(Grid.aligned(4, 4, 4, 2, 2, 2), NOISE, v -> Scenes.fibre());
    TensorField truth = Fields.of(noisy.grid(), voxel -> Scenes.fibre());
    FilterResult result = Scenes.guided(noisy);
    assertThat(result.notices()).singleElement().asString().contains("fell back");
    assertThat(Scenes.distance(result.field(), truth))
        .isLessThan(0.85 * Scenes.distance(noisy, truth));
  }

  private static int at(int voxel, int axis) {
    return GRID.coordinate(voxel, axis);
  }
}
