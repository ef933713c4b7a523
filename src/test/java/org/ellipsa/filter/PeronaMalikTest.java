package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.kernel.Kernel;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.geometry.Cone;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PeronaMalikTest {
  private static final Grid GRID = Grid.aligned(19, 13, 11, 2, 2.5, 3);
  private static final TensorField TRACT = Fields.noisyTract(GRID, 1);
  private static final DMatrixRMaj ROTATION = RandomMatrices_DDRM.orthogonal(3, 3, new Random(2));

  static List<String> filters() {
    return List.of(
        "split iterations=3 kappa-direction=0.4 kappa-axial=0.4 kappa-flat=0.4",
        "affine iterations=3 kappa=0.6",
        "log-euclidean iterations=3 kappa=0.6 conductance=exponential",
        "euclidean iterations=3 kappa=0.4");
  }

  @Test
  void splitIsTheGeneralLibrarysMean() {
    TensorField field = Fields.noisyTract(Grid.aligned(7, 6, 5, 2, 2.5, 3), 3);
    SplitReference reference = new SplitReference(field, 0.4);
    for (int step = 0; step < 3; step++) {
      reference.step();
    }
    assertThat(Fields.worstDifference(Fields.filter(field, filters().get(0)), reference.joined()))
        .isLessThan(1e-4);
  }

  @Test
  void affineMovesTwoVoxelsAlongTheirGeodesic() {
    Random random = new Random(4);
    DMatrixRMaj[] pair = {
      RandomMatrices_DDRM.symmetricWithEigenvalues(3, random, 1.7e-3, 4e-4, 1e-4),
      RandomMatrices_DDRM.symmetricWithEigenvalues(3, random, 1e-3, 9e-4, 5e-4)
    };
    Grid grid = Grid.aligned(1, 2, 1, 2, 2, 2);
    double share = 1.0 / 7 / (1 + Math.pow(Cone.distance(pair[0], pair[1]) / 3, 2));

    TensorField result =
        Fields.filter(Fields.of(grid, v -> pair[v]), "affine iterations=1 kappa=3");

    TensorField expected = Fields.of(grid, v -> Cone.geodesic(pair[v], pair[1 - v], share));
    assertThat(Fields.worstDifference(result, expected)).isLessThan(1e-5);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void constantFieldStays(String filter) {
    DMatrixRMaj tensor = Fields.transformed(CommonOps_DDRM.diag(1.7e-3, 5e-4, 2e-4), ROTATION);
    TensorField field = Fields.of(GRID, voxel -> tensor);
    assertThat(Fields.worstDifference(Fields.filter(field, filter), field)).isLessThan(1e-5);
  }

  /** Half turns about the axes change which sign the eigensolver gives each vector. */
  @ParameterizedTest
  @MethodSource("filters")
  void scalingRotatingAndReversingAxesCommuteWithFiltering(String filter) {
    TensorField filtered = Fields.filter(TRACT, filter);
    for (DMatrixRMaj change :
        List.of(
            CommonOps_DDRM.diag(1e-3, 1e-3, 1e-3),
            CommonOps_DDRM.diag(1e3, 1e3, 1e3),
            CommonOps_DDRM.diag(-1, 1, 1),
            CommonOps_DDRM.diag(1, -1, -1),
            ROTATION)) {
      TensorField changedFirst = Fields.filter(Fields.transformed(TRACT, change), filter);
      assertThat(Fields.worstDifference(changedFirst, Fields.transformed(filtered, change)))
          .isLessThan(1e-4);
    }
  }

  @Test
  void signsOfTheSplitsVectorsDoNotMatter() {
    SplitMethod split = new SplitMethod();
    Tissue tissue = new Tissue(TRACT, Workers.available());
    Settings settings = split.resolve(tissue, Fields.settings(filters().get(0)));
    Sweep sweep = tissue.sweep().withSettings(Stencil.values(GRID, settings));
    float[][] state =
        new Kernel(split.enter(Input.here(0).tensor())).run(sweep.reading(tissue.floored()));
    Kernel edges = new Kernel(split.edges(new Stencil(split, false)));
    Kernel step = new Kernel(split.step());
    Kernel leave = new Kernel(split.leave(Input.here(0)).parts());
    List<TensorField> results = new ArrayList<>();
    Random random = new Random(5);
    for (int round = 0; round < 2; round++) {
      float[][] next = step.run(sweep.reading(state, edges.run(sweep.reading(state))));
      results.add(tissue.unpacked(leave.run(sweep.reading(next))));
      // The normal, the major axis and the direction start at these planes.
      for (int first : new int[] {0, 3, 9}) {
        random
            .ints(tissue.count(), 0, tissue.count())
            .forEach(
                i -> {
                  for (int plane = first; plane < first + 3; plane++) {
                    state[plane][i] *= -1;
                  }
                });
      }
    }
    assertThat(Fields.worstDifference(results.get(1), results.get(0))).isLessThan(1e-5);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void awkwardTensorsGiveFinitePositiveDefiniteOnes(String filter) {
    double[][] spectra = {
      {1, 1, 1},
      {2, 1, 1},
      {2, 2, 1},
      {1, 0, 0},
      {1, 1, 0},
      {1, 1, -1},
      {-1, -2, -3},
      {1e-20, 1e-20, 1e-20},
      {1e30, 1, -1e30},
      {1e5, 1e5, 0},
      {1, 1 + 1e-7, 1 - 1e-7},
      {1.5, 1, 0.5}
    };
    Random random = new Random(6);
    TensorField field =
        Fields.of(
            GRID,
            voxel -> {
              double[] values = spectra[random.nextInt(spectra.length)].clone();
              DMatrixRMaj diagonal =
                  CommonOps_DDRM.diag(
                      values[voxel % 3], values[(voxel + 1) % 3], values[(voxel + 2) % 3]);
              return random.nextBoolean()
                  ? diagonal
                  : Fields.transformed(diagonal, RandomMatrices_DDRM.orthogonal(3, 3, random));
            });
    for (String kappa : List.of("0.4", "1e-6", "1e12")) {
      TensorField result =
          Fields.filter(field, filter.replaceAll("0\\.[46]", kappa) + " iterations=20 step=0.2398");
      for (int voxel : field.foreground().voxels()) {
        DMatrixRMaj tensor = Fields.matrix(result, voxel);
        assertThat(
                !MatrixFeatures_DDRM.hasUncountable(tensor)
                    && MatrixFeatures_DDRM.isPositiveDefinite(tensor))
            .as("κ %s: %s", kappa, tensor)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void threadCountDoesNotChangeABit(String filter) {
    TensorField one =
        new Denoiser(TRACT, new Workers(1)).run(Fields.settings(filter), Progress.NONE).field();
    TensorField five =
        new Denoiser(TRACT, new Workers(5)).run(Fields.settings(filter), Progress.NONE).field();
    for (int component = 0; component < 6; component++) {
      assertThat(five.plane(component)).isEqualTo(one.plane(component));
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void backgroundNeitherChangesNorFlowsIn(String filter) {
    Mask half = Mask.where(GRID, voxel -> GRID.coordinate(voxel, 1) < 7);
    DMatrixRMaj unknown = CommonOps_DDRM.diag(Double.NaN, 1, 1);
    TensorField cut =
        Fields.of(GRID, voxel -> half.contains(voxel) ? Fields.matrix(TRACT, voxel) : unknown);

    TensorField masked = Fields.filter(TRACT.within(half), filter);

    assertThat(Fields.worstDifference(masked, Fields.filter(cut, filter))).isZero();
    assertThat(
            Fields.worstDifference(masked, TRACT.within(Mask.where(GRID, v -> !half.contains(v)))))
        .isZero();
  }

  /** The grid's axes run up, right and forward, so a slice's name is not its axis' number. */
  @ParameterizedTest
  @CsvSource({"axial, 0", "sagittal, 1", "coronal, 2"})
  void slicesAreAnatomicalAndDoNotMix(String plane, int across) {
    Grid grid = new Grid(5, 5, 5, new double[] {0, 2, 0, 0, 0, 0, 2, 0, 2, 0, 0, 0});
    int centre = grid.index(2, 2, 2);
    TensorField field = Fields.of(grid, v -> CommonOps_DDRM.diag(v == centre ? 2 : 1, 1, 1));

    float[] xx = Fields.filter(field, "euclidean iterations=1 kappa=1 slices=" + plane).plane(0);

    for (int axis = 0; axis < 3; axis++) {
      // λ = 1/5 and g(1) = 1/2.
      assertThat(xx[centre + grid.stride(axis)])
          .isCloseTo(axis == across ? 1 : 1.1f, within(1e-6f));
    }
  }

  @Test
  void countsAndRaisesImpossibleEigenvalues() {
    Grid grid = Grid.aligned(5, 1, 1, 2, 2, 2);
    TensorField field = Fields.of(grid, v -> CommonOps_DDRM.diag(1, 1, v == 2 ? -0.5 : 1));

    FilterResult result =
        new Denoiser(field, Workers.available())
            .run(Fields.settings("euclidean iterations=1 kappa=1e-6"), Progress.NONE);

    assertThat(result.repaired().voxels()).containsExactly(2);
    assertThat(result.field().plane(TensorField.ZZ)[2]).isCloseTo(0.02f, within(1e-6f));
  }

  @Test
  void refusesAnUnstableStepAndNamesTheLimit() {
    Denoiser denoiser =
        new Denoiser(Fields.noisyTract(Grid.aligned(4, 4, 4, 2, 2, 2), 1), Workers.available());
    assertThatThrownBy(() -> denoiser.resolve(Fields.settings("split step=0.17")))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining("at most 0.1666");
    assertThat(denoiser.resolve(Fields.settings("split step=0.25 slices=axial")).asMap())
        .containsEntry("step", 0.25);
  }

  @Test
  void noStepsOrNoTissueChangeNothing() {
    TensorField empty = Fields.of(GRID, voxel -> new DMatrixRMaj(3, 3));
    assertThat(Fields.filter(TRACT, "split iterations=0")).isSameAs(TRACT);
    for (Method method : Methods.all()) {
      assertThat(Fields.filter(empty, method.name())).isSameAs(empty);
    }
  }

  @Test
  void reportsProgressAndStopsWhenCancelled() {
    Denoiser denoiser = new Denoiser(TRACT, Workers.available());
    Settings settings = Fields.settings("split iterations=4");
    List<Double> reports = new ArrayList<>();
    Progress cancelling =
        fraction -> {
          reports.add(fraction);
          if (fraction >= 0.5) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> denoiser.run(settings, cancelling))
        .isInstanceOf(CancellationException.class);
    assertThat(reports).containsExactly(0.0, 0.25, 0.5);
  }
}
