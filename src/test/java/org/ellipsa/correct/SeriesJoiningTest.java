package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.correct.PhantomPairs.BRAIN;
import static org.ellipsa.correct.PhantomPairs.FIRST;
import static org.ellipsa.correct.PhantomPairs.GRID;
import static org.ellipsa.correct.PhantomPairs.PAIR;
import static org.ellipsa.correct.PhantomPairs.SECOND;
import static org.ellipsa.correct.PhantomPairs.WORKERS;
import static org.ellipsa.correct.PhantomPairs.brighter;
import static org.ellipsa.correct.PhantomPairs.concatenated;
import static org.ellipsa.correct.PhantomPairs.correct;
import static org.ellipsa.correct.PhantomPairs.error;
import static org.ellipsa.correct.PhantomPairs.fit;
import static org.ellipsa.correct.PhantomPairs.mapped;
import static org.ellipsa.correct.PhantomPairs.moved;
import static org.ellipsa.correct.PhantomPairs.only;
import static org.ellipsa.correct.PhantomPairs.resampled;
import static org.ellipsa.correct.PhantomPairs.rescanned;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Series;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;

class SeriesJoiningTest {
  private static final int COUNT = FIRST.images().count();

  @Test
  void bothPolaritiesTogetherBeatEither() {
    JoinedSeries joined = correct(List.of(FIRST, brighter(SECOND, 3)), List.of(), "susceptibility");
    JoinedSeries alone = correct(List.of(FIRST), List.of(SECOND), "susceptibility");
    assertThat(joined.images().count()).isEqualTo(2 * COUNT);
    assertThat(joined.reports()).hasSize(2);
    assertThat(faError(joined.images())).isLessThan(0.9 * faError(alone.images()));
  }

  @Test
  void aPolarityIsLeftOutOnlyWhereItIsSqueezed() {
    List<Series> severe = List.of(rescanned(1.35), rescanned(-1.35));
    JoinedSeries joined = correct(severe, List.of(), "susceptibility");

    // Where u falls along the axis, the first is squeezed and the second is stretched.
    float[] u = PAIR.displacement();
    int step = GRID.stride(1);
    for (int voxel : BRAIN.voxels()) {
      double slope = (u[voxel + step] - u[voxel - step]) / (2 * GRID.spacing(1));
      boolean first = Float.isNaN(joined.images().image(1)[voxel]);
      boolean second = Float.isNaN(joined.images().image(COUNT + 1)[voxel]);
      assertThat(first ? slope < -0.3 && !second : !second || slope > 0.3).isTrue();
    }
    assertThat(Arrays.stream(BRAIN.voxels()).filter(v -> Float.isNaN(joined.images().image(1)[v])))
        .isNotEmpty();
  }

  @Test
  void aThirdSeriesIsCorrectedByTheFieldOfAPair() {
    Affine motion = Affine.rigid(new double[] {0, 0.05, 0.05}, new double[] {1, 3, -2});
    Series repeat = moved(rescanned(1), motion);
    DiffusionImages joined =
        correct(List.of(FIRST, repeat), List.of(only(SECOND, 0, 1)), "susceptibility").images();
    Series both = FIRST.with(joined);
    assertThat(faError(only(both, COUNT, 2 * COUNT).images()))
        .isLessThan(0.7 * faError(rescanned(1).images()));
  }

  @Test
  void aRepeatIsTurnedBackWithItsDirections() {
    Affine motion = Affine.rigid(new double[] {0.1, 0, 0.3}, new double[] {5, -8, 2});
    DiffusionImages joined =
        correct(List.of(FIRST, moved(FIRST, motion)), List.of(), "none").images();
    for (int image = 1; image < COUNT; image++) {
      assertThat(joined.table().direction(COUNT + image))
          .containsExactly(FIRST.images().table().direction(image), within(0.003));
    }
    assertThat(Errors.of(fit(joined), fit(FIRST.images())).faRmse()).isLessThan(0.005);
  }

  @Test
  void aScanThatWasCutInTwoIsWholeAgain() {
    List<Series> parts = List.of(only(FIRST, 1, COUNT), only(FIRST, 0, 1));
    JoinedSeries joined = correct(parts, List.of(), "none");
    assertThat(Errors.of(fit(joined.images()), fit(FIRST.images())).faRmse()).isLessThan(1e-5);
    assertThat(joined.notices()).anyMatch(notice -> notice.is(SeriesNotice.SERIES_NOT_COMPARED));

    JoinedSeries corrected = correct(parts, List.of(only(SECOND, 0, 1)), "susceptibility");
    assertThat(error(corrected.distortion().orElseThrow().displacement())).isLessThan(0.4);
  }

  @Test
  void aSeriesSaysNothingBeyondItsFieldOfView() {
    Grid slab = Grid.aligned(GRID.size(0), GRID.size(1), 11, 4, 4, 5);
    DiffusionImages joined =
        correct(List.of(FIRST, resampled(FIRST, slab)), List.of(), "none").images();
    int middle = GRID.index(GRID.size(0) / 2, GRID.size(1) / 2, GRID.size(2) / 2);
    assertThat(joined.image(COUNT)[middle]).isCloseTo(joined.image(0)[middle], within(5f));
    assertThat(joined.image(COUNT)[middle + 8 * GRID.stride(2)]).isNaN();
    assertThat(Errors.of(fit(joined), fit(FIRST.images())).faRmse()).isLessThan(0.005);
  }

  @Test
  void seriesOfUnlikeEchoTimeAreScaledByTheirOwnBaselines() {
    // Fluid, which is bright, keeps more of its signal until a later echo.
    float[] baseline = FIRST.images().image(0);
    Series decayed =
        mapped(
            FIRST,
            image -> {
              float[] values = image.clone();
              for (int voxel = 0; voxel < values.length; voxel++) {
                values[voxel] *= 0.4f + Math.min(baseline[voxel], 2400) / 6000;
              }
              return values;
            });
    Series later = new Series("later", decayed.images(), FIRST.protocol().withEchoTime(0.12));
    JoinedSeries joined = correct(List.of(FIRST, later), List.of(), "none");
    assertThat(joined.notices()).anyMatch(notice -> notice.is(SeriesNotice.ECHO_TIMES_DIFFER));
    for (int voxel : BRAIN.voxels()) {
      if (baseline[voxel] > 500) {
        assertThat(joined.images().image(COUNT + 2)[voxel] / FIRST.images().image(2)[voxel])
            .isCloseTo(1, within(1e-4f));
      }
    }
  }

  @Test
  void oppositeSeriesThatAreNotCorrectedAreWarnedOf() {
    JoinedSeries joined = correct(List.of(FIRST, SECOND), List.of(), "none");
    assertThat(joined.distortion()).isEmpty();
    assertThat(joined.notices()).anyMatch(notice -> notice.is(SeriesNotice.DISTORTIONS_DIFFER));
  }

  @Test
  void anotherHeadIsRefused() {
    // The same outline, filled with other anatomy.
    Series other =
        mapped(
            only(SECOND, 0, 1),
            image -> {
              float[] values = new float[image.length];
              int shift = GRID.stride(2) * 9 + GRID.stride(1) * 15;
              for (int voxel : BRAIN.voxels()) {
                float there = image[(image.length - voxel + shift) % image.length];
                values[voxel] = there > 500 ? there : 1100 + (voxel * 7919L % 301);
              }
              return values;
            });
    assertThatThrownBy(() -> correct(List.of(FIRST), List.of(other), "susceptibility"))
        .isInstanceOfSatisfying(
            OtherHeadException.class, refusal -> assertThat(refusal.index()).isEqualTo(1));
  }

  @Test
  void bothPolaritiesInOneFileAreTakenApart() {
    JoinedSeries joined =
        correct(List.of(concatenated(FIRST, SECOND)), List.of(), "susceptibility");
    assertThat(error(joined.distortion().orElseThrow().displacement())).isLessThan(0.4);
    assertThat(joined.images().count()).isEqualTo(2 * COUNT);
    assertThat(joined.notices())
        .filteredOn(notice -> notice.is(SeriesNotice.POLARITIES_SPLIT))
        .singleElement()
        .matches(notice -> notice.finding().startsWith("Images 10 to 18 "));
  }

  @Test
  void weightedImagesGoWithTheirOwnPolarityNotWithTheImageBefore() {
    Series file = concatenated(only(FIRST, 0, 1), only(SECOND, 0, 1), only(FIRST, 1, COUNT));
    assertThat(SeriesCorrector.screen(file, WORKERS))
        .singleElement()
        .matches(notice -> notice.is(SeriesNotice.DISTORTIONS_DIFFER))
        .matches(notice -> notice.finding().startsWith("Image 2 "));
  }

  @Test
  void polaritiesThatAlternateAreTakenApartImageByImage() {
    Series[] images = new Series[2 * COUNT];
    Arrays.setAll(images, i -> only(i % 2 == 0 ? FIRST : SECOND, i / 2, i / 2 + 1));
    JoinedSeries joined = correct(List.of(concatenated(images)), List.of(), "susceptibility");
    assertThat(joined.reports())
        .extracting(CorrectionReport::imageCount)
        .containsExactly(COUNT, COUNT);
    assertThat(error(joined.distortion().orElseThrow().displacement())).isLessThan(0.3);
  }

  @Test
  void aFileWhoseWeightedImagesFitNeitherPolarityIsNotSplit() {
    Series file = concatenated(only(FIRST, 0, 1), only(SECOND, 0, 1), only(rescanned(0), 1, COUNT));
    JoinedSeries joined = correct(List.of(file), List.of(), "susceptibility");
    assertThat(joined.isUnchanged()).isTrue();
    assertThat(joined.notices()).anyMatch(notice -> notice.is(SeriesNotice.DISTORTIONS_DIFFER));
  }

  @Test
  void airThatWasEmptyStaysEmpty() {
    Series[] emptied = {FIRST, SECOND};
    for (int i = 0; i < emptied.length; i++) {
      emptied[i] =
          mapped(
              emptied[i],
              image -> {
                float[] values = image.clone();
                for (int voxel = 0; voxel < values.length; voxel++) {
                  values[voxel] = values[voxel] < 60 ? 0 : values[voxel];
                }
                return values;
              });
    }
    float[] image =
        correct(List.of(emptied), List.of(), "susceptibility").images().image(COUNT + 1);
    assertThat(IntStream.range(0, image.length).filter(v -> image[v] > 0 && image[v] < 0.1))
        .isEmpty();
  }

  @Test
  void aHeadThatMovedAlongTheAxisIsNoSecondPolarity() {
    Series shifted = resampled(moved(FIRST, Affine.shift(new double[] {0, 5, 0})), GRID);
    assertThat(SeriesCorrector.screen(concatenated(FIRST, shifted), WORKERS))
        .noneMatch(notice -> notice.is(SeriesNotice.DISTORTIONS_DIFFER));
  }

  private static double faError(DiffusionImages images) {
    return Errors.of(fit(images), PAIR.phantom().truth()).faRmse();
  }
}
