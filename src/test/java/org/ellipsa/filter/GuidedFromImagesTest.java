package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ellipsa.filter.Scenes.GREY;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guided filter with the noise that a scan's residuals show. */
class GuidedFromImagesTest {
  private static final Grid GRID = Grid.aligned(20, 20, 20, 3, 3, 3);
  private static final GradientTable TABLE = Scenes.brain().gradients();
  private static final TensorField FIBRES = Fields.of(GRID, voxel -> Scenes.fibre());

  /** Of a b = 0 signal of 1. */
  private static final double SIGMA = 0.04;

  @Test
  void theBrainComesCloserToItsTruthOnAnyNumberOfThreads() {
    DiffusionImages scan = Scenes.images(Scenes.brain());
    TensorField noisy = Scenes.brain().noisy();
    FilterResult result = guided(scan, noisy, new Workers(3));
    Errors before = Errors.of(noisy, Scenes.brain().truth());
    Errors after = Errors.of(result.field(), Scenes.brain().truth());
    assertThat(after.faRmse()).isLessThan(0.7 * before.faRmse());
    assertThat(after.angleDegrees()).isLessThan(0.7 * before.angleDegrees());
    assertThat(result.notices()).isEmpty();
    assertThat(Fields.worstDifference(guided(scan, noisy, new Workers(1)).field(), result.field()))
        .isZero();
  }

  @Test
  void anatomyThatLooksLikeNoiseIsKept() {
    TensorField rough = Scenes.noisy(GRID, 0.1 * GREY, voxel -> Scenes.ball(GREY));
    DiffusionImages scan = scan(rough, SIGMA / 4, 0);
    double plain = Scenes.distance(fit(scan), rough);
    assertThat(Scenes.distance(guided(scan).field(), rough)).isLessThan(1.02 * plain);
    assertThat(Scenes.distance(Scenes.guided(fit(scan)).field(), rough)).isGreaterThan(2 * plain);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.3", "0.5, 0.45"})
  void noiseIsRemovedWhetherOrNotNeighboursShareIt(double shared, double left) {
    DiffusionImages scan = scan(FIBRES, SIGMA, shared);
    assertThat(Scenes.distance(guided(scan).field(), FIBRES))
        .isLessThan(left * Scenes.distance(fit(scan), FIBRES));
  }

  @Test
  void aTractOneVoxelThickSurvives() {
    IntPredicate tract = v -> GRID.coordinate(v, 1) == 10 && GRID.coordinate(v, 2) == 10;
    TensorField truth = Fields.of(GRID, v -> tract.test(v) ? Scenes.fibre() : Scenes.ball(GREY));
    TensorField result = guided(scan(truth, SIGMA, 0)).field();
    assertThat(Scenes.meanFa(result, tract)).isGreaterThan(0.85 * 0.72);
    assertThat(Scenes.meanFa(result, voxel -> tract.test(voxel + GRID.stride(2)))).isLessThan(0.1);
  }

  @Test
  void aLoneSmallLesionSurvives() {
    IntPredicate lesion =
        v -> IntStream.range(0, 3).allMatch(axis -> Math.abs(GRID.coordinate(v, axis) - 10) < 2);
    DMatrixRMaj damaged = CommonOps_DDRM.add(0.5, Scenes.fibre(), 0.5, Scenes.ball(GREY), null);
    TensorField truth = Fields.of(GRID, voxel -> lesion.test(voxel) ? damaged : Scenes.fibre());
    TensorField result = guided(scan(truth, SIGMA / 2, 0)).field();
    assertThat(faDrop(result, lesion)).isGreaterThan(0.85 * faDrop(truth, lesion));
  }

  @Test
  void aDarkUnweightedImageSpoilsNoShape() {
    DiffusionImages scan = scan(FIBRES, SIGMA / 4, 0);
    IntPredicate ringing = voxel -> GRID.coordinate(voxel, 0) == 10;
    IntStream.range(0, GRID.voxelCount()).filter(ringing).forEach(v -> scan.image(0)[v] *= 0.5f);
    TensorField result = guided(scan).field();
    assertPositiveDefinite(result);
    assertThat(
            Scenes.mean(ScalarMap.AD, result, ringing) - Scenes.mean(ScalarMap.RD, result, ringing))
        .isCloseTo(1.62e-3 - 0.39e-3, withinPercentage(3));
  }

  @Test
  void aScanWithNoNoiseComesBack() {
    TensorField rough = Scenes.noisy(GRID, 0.1 * GREY, voxel -> Scenes.fibre());
    assertThat(Scenes.distance(guided(scan(rough, 0, 0)).field(), rough)).isLessThan(0.01);
  }

  @Test
  void eightDirectionsFallBackOnTheTensorsWithANotice() {
    DiffusionImages scan = scan(FIBRES, SIGMA, 0).only(IntStream.range(0, 9).toArray());
    FilterResult result = guided(scan);
    assertThat(result.notices()).singleElement().asString().contains("fewer than nine directions");
    assertThat(Fields.worstDifference(result.field(), Scenes.guided(fit(scan)).field())).isZero();
  }

  @ParameterizedTest
  @CsvSource({"NaN", "Infinity", "0", "-5", "1e30", "1e-40"})
  void spoiltSignalsGivePositiveDefiniteTensorsAndDisturbNothingFarAway(float spoilt) {
    DiffusionImages scan =
        scan(Fields.of(Grid.aligned(14, 14, 14, 2, 2, 2), v -> Scenes.fibre()), SIGMA, 0);
    int slice = scan.grid().stride(2);
    for (int image = 1; image <= 6; image++) {
      Arrays.fill(scan.image(image), 0, 2 * slice, spoilt);
    }
    TensorField result = guided(scan).field();
    assertPositiveDefinite(result);
    TensorField far =
        Scenes.within(Fields.of(scan.grid(), v -> Scenes.fibre()), v -> v >= 7 * slice);
    assertThat(Scenes.distance(result, far)).isLessThan(0.6 * Scenes.distance(fit(scan), far));
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "50,1,1", "5,5,5", "12,12,1", "3,20,20"})
  void anyGridComesOutPositiveDefinite(int nx, int ny, int nz) {
    Grid grid = Grid.aligned(nx, ny, nz, 1, 2, 3);
    assertPositiveDefinite(guided(scan(Fields.of(grid, v -> Scenes.fibre()), SIGMA, 0)).field());
  }

  /** Images with Gaussian noise, of which each voxel takes a share from the next along x. */
  private static DiffusionImages scan(TensorField truth, double sigma, double shared) {
    Random random = new Random(7);
    int count = truth.grid().voxelCount();
    float[][] images = new float[TABLE.size()][count];
    for (int image = 0; image < images.length; image++) {
      DMatrixRMaj g = new DMatrixRMaj(TABLE.direction(image));
      double[] noise = random.doubles(count + 1).map(unused -> random.nextGaussian()).toArray();
      for (int voxel = 0; voxel < count; voxel++) {
        double along = VectorVectorMult_DDRM.innerProdA(g, Fields.matrix(truth, voxel), g);
        double mixed = (1 - shared) * noise[voxel] + shared * noise[voxel + 1];
        images[image][voxel] = (float) (Math.exp(-TABLE.bValue(image) * along) + sigma * mixed);
      }
    }
    return new DiffusionImages(truth.grid(), images, TABLE);
  }

  private static double faDrop(TensorField field, IntPredicate lesion) {
    return Scenes.meanFa(field, lesion.negate()) - Scenes.meanFa(field, lesion);
  }

  private static TensorField fit(DiffusionImages scan) {
    return scan.fit(Mask.where(scan.grid(), voxel -> true), Workers.available(), Progress.NONE);
  }

  private static FilterResult guided(DiffusionImages scan) {
    return guided(scan, fit(scan), Workers.available());
  }

  private static FilterResult guided(DiffusionImages scan, TensorField fit, Workers workers) {
    return new Denoiser(fit, ResidualNoise.of(scan, fit), workers)
        .run(Fields.settings("guided"), Progress.NONE);
  }

  private static void assertPositiveDefinite(TensorField field) {
    Eigensystem eigen = new Eigensystem();
    assertThat(field.foreground().count()).isPositive();
    for (int voxel : field.foreground().voxels()) {
      assertThat(eigen.of(field, voxel).value(2)).isPositive().isFinite();
    }
  }
}
