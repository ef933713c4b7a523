package org.ellipsa.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.space.Tensors.rotation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.geometry.Cone;
import org.ellipsa.geometry.FlatEllipsoid;
import org.ellipsa.geometry.RankPreservingMean;
import org.ellipsa.geometry.SubspaceMean;
import org.ellipsa.volume.Eigensystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TensorMeanTest {
  private static final double[] CIGAR = {1.7, 0.4, 0.3};

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 1})
  void splitIsTheLibrarysMeanOfBothParts(double spread) {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      double[] weights = random.doubles(2 + trial % 9).toArray();
      List<double[]> tensors = new ArrayList<>();
      List<FlatEllipsoid> dominant = new ArrayList<>();
      List<FlatEllipsoid> flat = new ArrayList<>();
      while (tensors.size() < weights.length) {
        Affine axes = Tensors.axes(random, spread);
        double[] e = Tensors.eigenvalues(random);
        tensors.add(Tensors.of(axes, e));
        dominant.add(FlatEllipsoid.ofMatrix(Tensors.matrix(Tensors.of(axes, e[0], 0, 0)), 1));
        flat.add(FlatEllipsoid.ofMatrix(Tensors.matrix(Tensors.of(axes, 0, e[1], e[2])), 2));
      }
      DMatrixRMaj sum = RankPreservingMean.of(dominant, weights, SubspaceMean.KARCHER).toMatrix();
      CommonOps_DDRM.addEquals(
          sum, RankPreservingMean.of(flat, weights, SubspaceMean.KARCHER).toMatrix());
      assertThat(Tensors.matrix(TensorMean.SPLIT.of(tensors, weights)).data)
          .containsExactly(sum.data, within(1e-5));
    }
  }

  @Test
  void affineIsTheLibrarysKarcherMean() {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      double[] weights = random.doubles(2 + trial % 9).toArray();
      List<double[]> tensors = new ArrayList<>();
      while (tensors.size() < weights.length) {
        tensors.add(Tensors.of(Tensors.axes(random, 1), Tensors.eigenvalues(random)));
      }
      DMatrixRMaj mean = Cone.karcherMean(tensors.stream().map(Tensors::matrix).toList(), weights);
      assertThat(Tensors.matrix(TensorMean.AFFINE.of(tensors, weights)).data)
          .containsExactly(mean.data, within(1e-5));
    }
  }

  @Test
  void splitTurnsAShapeByItsShareOfTheAngleAndKeepsIt() {
    List<double[]> ends =
        List.of(Tensors.of(Affine.IDENTITY, CIGAR), Tensors.of(rotation(0, 0, 1.2), CIGAR));
    assertThat(TensorMean.SPLIT.of(ends, 3, 1))
        .containsExactly(Tensors.of(rotation(0, 0, 0.3), CIGAR), within(1e-6));
  }

  @Test
  void splitKeepsTheShapeAtARightAngle() {
    double[] t =
        TensorMean.SPLIT.of(
            List.of(new double[] {1.7, 0, 0, 0.4, 0, 0.3}, new double[] {0.4, 0, 0, 1.7, 0, 0.3}),
            1,
            1);
    Eigensystem mean = new Eigensystem().of(t[0], t[1], t[2], t[3], t[4], t[5]);
    assertThat(new double[] {mean.value(0), mean.value(1), mean.value(2)})
        .containsExactly(CIGAR, within(1e-6));
    assertThat(Math.abs(mean.vector(0, 0))).isCloseTo(Math.sqrt(0.5), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource
  void tensorsWithCommonAxesHaveTheMeanOfTheirEigenvalues(TensorMean method) {
    Affine axes = rotation(0.4, -0.9, 2);
    List<double[]> ends = List.of(Tensors.of(axes, 16, 1, 1), Tensors.of(axes, 81, 16, 1));
    double[] expected =
        method == TensorMean.EUCLIDEAN ? new double[] {32.25, 4.75, 1} : new double[] {24, 2, 1};
    assertThat(method.of(ends, 0.75, 0.25))
        .containsExactly(Tensors.of(axes, expected), within(1e-4));
  }

  @ParameterizedTest
  @EnumSource(names = "EUCLIDEAN", mode = EnumSource.Mode.EXCLUDE)
  void aNegativeEigenvalueIsRaisedToTheFloor(TensorMean method) {
    double[] impossible = {2.2, 0, 0, 1, 0, -0.2};
    assertThat(method.of(List.of(impossible, impossible), 1, 1))
        .containsExactly(new double[] {2.2, 0, 0, 1, 0, 0.02}, within(1e-6));
  }

  @Test
  void weightsAreChecked() {
    List<double[]> two = List.of(new double[6], new double[6]);
    for (double[] bad : new double[][] {{1}, {0, 0}, {2, -1}, {1, Double.NaN}}) {
      assertThatIllegalArgumentException().isThrownBy(() -> TensorMean.SPLIT.of(two, bad));
    }
  }
}
