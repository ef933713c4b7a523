package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.correct.PhantomPairs.BRAIN;
import static org.ellipsa.correct.PhantomPairs.FIRST;
import static org.ellipsa.correct.PhantomPairs.GRID;
import static org.ellipsa.correct.PhantomPairs.PAIR;
import static org.ellipsa.correct.PhantomPairs.SECOND;
import static org.ellipsa.correct.PhantomPairs.WORKERS;
import static org.ellipsa.correct.PhantomPairs.brighter;
import static org.ellipsa.correct.PhantomPairs.correct;
import static org.ellipsa.correct.PhantomPairs.encoded;
import static org.ellipsa.correct.PhantomPairs.error;
import static org.ellipsa.correct.PhantomPairs.fit;
import static org.ellipsa.correct.PhantomPairs.mapped;
import static org.ellipsa.correct.PhantomPairs.moved;
import static org.ellipsa.correct.PhantomPairs.only;
import static org.ellipsa.correct.PhantomPairs.reordered;
import static org.ellipsa.correct.PhantomPairs.resampled;
import static org.ellipsa.correct.PhantomPairs.rescanned;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.dwi.Series;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;

/** The phantom's field is known: it has a root mean square of 1.8 mm, and reaches 12 mm. */
class DistortionTest {
  /** In mm, where a voxel has 4. */
  private static final double TOLERANCE = 0.3;

  private static final Series LONE = only(SECOND, 0, 1);

  @Test
  void aWholeScanGivesTheFieldAndTheTensorsBack() {
    JoinedSeries result = correct(List.of(FIRST), List.of(SECOND), "auto");
    Distortion distortion = result.distortion().orElseThrow();
    assertThat(error(new float[GRID.voxelCount()])).isGreaterThan(4 * TOLERANCE);
    assertThat(error(distortion.displacement())).isLessThan(0.6 * TOLERANCE);
    assertThat(distortion.axis()).isEqualTo(1);
    assertThat(distortion.largest()).isCloseTo(12, within(1.5));
    assertThat(difference(distortion.after(0), distortion.after(1)))
        .isLessThan(difference(distortion.before(0), distortion.before(1)) / 3);
    assertThat(result.applied()).contains(Correction.SUSCEPTIBILITY);
    assertThat(result.images().count()).isEqualTo(FIRST.images().count());

    TensorField truth = PAIR.phantom().truth();
    assertThat(Errors.of(fit(result.images()), truth).faRmse())
        .isLessThan(0.6 * Errors.of(fit(FIRST.images()), truth).faRmse());
  }

  @Test
  void theJacobianGivesTheBrightnessBack() {
    float[] truth = PAIR.phantom().images()[1];
    float[] corrected = correct(List.of(FIRST), List.of(LONE), "susceptibility").images().image(1);
    float[] u = PAIR.displacement();
    int step = GRID.stride(1);
    for (int sign : new int[] {-1, 1}) {
      int[] strained =
          Arrays.stream(BRAIN.voxels())
              .filter(voxel -> sign * (u[voxel + step] - u[voxel]) > 0.2 * GRID.spacing(1))
              .toArray();
      assertThat(strained).hasSizeGreaterThan(50);
      assertThat(sum(corrected, strained) / sum(truth, strained)).isCloseTo(1, within(0.06));
    }
  }

  @Test
  void aLoneImageWithNoHeaderSufficesAtAnyBrightness() {
    Series first = new Series("first", FIRST.images(), Protocol.UNKNOWN);
    Series second = new Series("second", brighter(LONE, 37).images(), Protocol.UNKNOWN);
    assertThat(error(field(first, second))).isLessThan(TOLERANCE);
  }

  @Test
  void aReversedFileMayLackItsTableOrHoldBothPolarities() {
    Series first = only(FIRST, 0, 1);
    int count = SECOND.images().count();
    float[][] images =
        IntStream.range(0, count).mapToObj(SECOND.images()::image).toArray(float[][]::new);
    GradientTable unknown = new GradientTable(new double[count], new double[count][3]);
    Series bare = SECOND.with(new DiffusionImages(GRID, images, unknown));
    assertThat(field(first, bare)).isEqualTo(field(first, LONE));
    assertThat(error(field(first, PhantomPairs.concatenated(first, LONE)))).isLessThan(TOLERANCE);
  }

  @Test
  void theSecondMayHaveAnotherGridAndVoxelOrder() {
    Series turned = encoded(resampled(LONE, reordered()), new PhaseEncoding(0, 1));
    assertThat(error(field(FIRST, turned))).isLessThan(TOLERANCE);

    // The same readout in finer voxels would displace by fewer mm.
    Protocol longer = LONE.protocol().withReadoutTime(0.05 * 4 / 3);
    Series finer = resampled(LONE, Grid.aligned(44, 58, 36, 3, 3, 4));
    assertThat(error(field(FIRST, new Series("finer", finer.images(), longer))))
        .isLessThan(TOLERANCE);
  }

  @Test
  void theFieldIsGivenAlongTheFirstSeriesOwnAxis() {
    Grid grid = reordered();
    Series first =
        new Series("first", resampled(only(FIRST, 0, 1), grid).images(), Protocol.UNKNOWN);
    Series second = new Series("second", LONE.images(), Protocol.UNKNOWN);
    Distortion distortion =
        correct(List.of(first), List.of(second), "susceptibility").distortion().orElseThrow();
    float[] forwards = new float[GRID.voxelCount()];
    for (int voxel = 0; voxel < forwards.length; voxel++) {
      int y = GRID.size(1) - 1 - GRID.coordinate(voxel, 1);
      int there = grid.index(y, GRID.coordinate(voxel, 2), GRID.coordinate(voxel, 0));
      forwards[voxel] = -distortion.displacement()[there];
    }
    assertThat(distortion.axis()).isZero();
    assertThat(error(forwards)).isLessThan(TOLERANCE);
  }

  @Test
  void unequalReadoutTimesShareTheDisplacement() {
    Series half = only(rescanned(-0.5), 0, 1);
    Series stated = new Series("short", half.images(), half.protocol().withReadoutTime(0.025));
    assertThat(error(field(FIRST, stated))).isLessThan(TOLERANCE);
    assertThat(error(field(FIRST, half))).isGreaterThan(TOLERANCE);
  }

  @Test
  void readoutTimesInAnotherUnitAreNotBelieved() {
    Series second = new Series("ms", LONE.images(), LONE.protocol().withReadoutTime(50));
    JoinedSeries result = correct(List.of(FIRST), List.of(second), "susceptibility");
    assertThat(error(result.distortion().orElseThrow().displacement())).isLessThan(TOLERANCE);
    assertThat(result.notices()).anyMatch(notice -> notice.is(SeriesNotice.READOUT_IMPLAUSIBLE));
  }

  @Test
  void motionBetweenTheSeriesIsNotTakenForDistortion() {
    Affine motion = Affine.rigid(new double[] {0.03, -0.02, 0.04}, new double[] {2, 0, -1.5});
    assertThat(error(field(FIRST, moved(LONE, motion)))).isLessThan(TOLERANCE);
  }

  @Test
  void aCoilsSensitivityIsNotTakenForAJacobian() {
    Series shaded =
        mapped(
            LONE,
            image -> {
              float[] values = image.clone();
              for (int voxel = 0; voxel < values.length; voxel++) {
                values[voxel] *= 0.7f + 0.6f * GRID.coordinate(voxel, 1) / GRID.size(1);
              }
              return values;
            });
    assertThat(error(field(FIRST, shaded))).isLessThan(TOLERANCE);
  }

  @Test
  void aScalpThatOnlyOneSeriesShowsIsIgnored() {
    Series stripped = mapped(only(FIRST, 0, 1), image -> outside(image, 0));
    Series withScalp = mapped(LONE, image -> outside(image, 300));
    assertThat(error(field(stripped, withScalp))).isLessThan(2 * TOLERANCE);
  }

  @Test
  void theFieldNeverFoldsEvenIfTheImagesAskForIt() {
    Series piled =
        mapped(
            LONE,
            image -> {
              float[] values = image.clone();
              int plane = GRID.size(1) * 3 / 4;
              for (int voxel = 0; voxel < values.length; voxel++) {
                int beyond = GRID.coordinate(voxel, 1) - plane;
                if (beyond > 0 && GRID.coordinate(voxel, 2) < GRID.size(2) / 2) {
                  values[voxel - beyond * GRID.stride(1)] += values[voxel];
                  values[voxel] = 0;
                }
              }
              return values;
            });
    float[] u = field(FIRST, piled);
    int step = GRID.stride(1);
    double steepest =
        IntStream.range(0, u.length)
            .filter(voxel -> GRID.coordinate(voxel, 1) > 0)
            .mapToDouble(voxel -> Math.abs(u[voxel] - u[voxel - step]) / GRID.spacing(1))
            .max()
            .orElseThrow();
    assertThat(steepest).isBetween(0.8, 0.96);
  }

  @Test
  void aScanIsNeverBentToOneOfItsOwnPolarity() {
    Series mislabelled = encoded(only(rescanned(1), 0, 1), new PhaseEncoding(1, -1));
    JoinedSeries result = correct(List.of(FIRST), List.of(mislabelled), "susceptibility");
    assertThat(result.distortion()).isEmpty();
    assertThat(result.images()).isSameAs(FIRST.images());
    assertThat(result.notices()).singleElement().matches(n -> n.is(SeriesNotice.NOT_REVERSED));
  }

  @Test
  void clearImagesOverruleAHeader() {
    Series mislabelled = encoded(LONE, new PhaseEncoding(1, 1));
    JoinedSeries result = correct(List.of(FIRST), List.of(mislabelled), "susceptibility");
    assertThat(error(result.distortion().orElseThrow().displacement())).isLessThan(TOLERANCE);
    assertThat(result.notices()).anyMatch(notice -> notice.is(SeriesNotice.POLARITY_CONTRADICTED));
  }

  @Test
  void aLongerReadoutOfOnePolarityIsNotOpposite() {
    Series brief = only(rescanned(0.3), 0, 1);
    Series stated = new Series("short", brief.images(), brief.protocol().withReadoutTime(0.015));
    assertThat(SeriesCorrector.compare(FIRST, stated, WORKERS)).isNotEqualTo(Polarity.OPPOSITE);
  }

  @Test
  void aScanAloneIsToldThatDistortionRemains() {
    assertThat(correct(List.of(FIRST), List.of(), "susceptibility").notices())
        .singleElement()
        .matches(notice -> notice.is(SeriesNotice.DISTORTION_REMAINS));
    assertThat(correct(List.of(FIRST), List.of(), "slices").notices()).isEmpty();
  }

  @Test
  void threadsAndWorkingInPlaceChangeNoBit() {
    Corrections wanted = Corrections.parse("susceptibility");
    List<Series> copies = List.of(brighter(FIRST, 1), brighter(SECOND, 1));
    JoinedSeries one =
        SeriesCorrector.correct(
            List.of(FIRST, SECOND), List.of(), BRAIN, wanted, false, new Workers(1), Progress.NONE);
    JoinedSeries five =
        SeriesCorrector.correct(
            copies, List.of(), BRAIN, wanted, true, new Workers(5), Progress.NONE);
    assertThat(five.images().image(0)).isSameAs(copies.get(0).images().image(0));
    for (int image = 0; image < one.images().count(); image++) {
      assertThat(Arrays.equals(five.images().image(image), one.images().image(image))).isTrue();
    }
  }

  private static float[] field(Series first, Series reversed) {
    JoinedSeries result = correct(List.of(only(first, 0, 1)), List.of(reversed), "susceptibility");
    return result.distortion().orElseThrow().displacement();
  }

  /** A b = 0 image with all but its brain replaced, but for a dark skull. */
  private static float[] outside(float[] image, float value) {
    float[] values = image.clone();
    int step = GRID.stride(1);
    for (int voxel = step; voxel < values.length - step; voxel++) {
      boolean skull = image[voxel - step] > 200 || image[voxel + step] > 200;
      boolean scalp = !skull && GRID.coordinate(voxel, 1) % (GRID.size(1) - 4) < 4;
      if (image[voxel] < 200 && (value == 0 || scalp)) {
        values[voxel] = value;
      }
    }
    return values;
  }

  private static double sum(float[] image, int[] voxels) {
    return Arrays.stream(voxels).mapToDouble(voxel -> image[voxel]).sum();
  }

  private static double difference(float[] one, float[] other) {
    return Math.sqrt(
        Arrays.stream(BRAIN.voxels()).mapToDouble(v -> Math.pow(one[v] - other[v], 2)).sum());
  }
}
