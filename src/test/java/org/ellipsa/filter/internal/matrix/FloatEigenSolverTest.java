package org.ellipsa.filter.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatEigenSolverTest {
  @ParameterizedTest
  @CsvSource({"1,1,1", "2,1,2", "7,1e-9,7", "7,0,7", "30,1,2", "84,1,84", "84,1e12,3"})
  void recoversASpectrumAndOrthonormalVectors(int size, double scale, int distinct) {
    Random random = new Random(size);
    double[] values = new double[size];
    Arrays.setAll(values, i -> scale * Math.pow(-0.9, i % distinct));
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricWithEigenvalues(size, random, values);
    Arrays.sort(values);
    FloatEigenSolver pairs = new FloatEigenSolver(rows(matrix));
    float[][] vectors = pairs.vectors(size);
    float[][] images = FloatMatrices.product(vectors, rows(matrix), size);
    for (int i = 0; i < size; i++) {
      assertThat(pairs.value(i)).isCloseTo(values[size - 1 - i], within(1e-5 * scale));
      for (int j = 0; j < size; j++) {
        assertThat((double) images[i][j])
            .isCloseTo(pairs.value(i) * vectors[i][j], within(1e-5 * scale));
        assertThat(FloatMatrices.dot(vectors[i], vectors[j], size))
            .isCloseTo(i == j ? 1 : 0, within(1e-5));
      }
    }
  }

  @Test
  void takesASquareRoot() {
    float[][] root = new FloatEigenSolver(new float[][] {{5, 4}, {4, 5}}).power(0.5);
    assertThat(root[0]).containsExactly(new float[] {2, 1}, within(1e-6f));
    assertThat(root[1]).containsExactly(new float[] {1, 2}, within(1e-6f));
  }

  @Test
  void leavesItsArgumentAlone() {
    float[][] matrix = {{5, 4, 1}, {4, 5, 2}, {1, 2, 7}};
    assertThat(new FloatEigenSolver(matrix).value(2)).isPositive();
    assertThat(matrix).isDeepEqualTo(new float[][] {{5, 4, 1}, {4, 5, 2}, {1, 2, 7}});
  }

  @Test
  void refusesWhatItCannotDecompose() {
    assertThatThrownBy(() -> new FloatEigenSolver(new float[][] {{1, 2}, {2, Float.NaN}}))
        .isInstanceOf(ArithmeticException.class);
  }

  private static float[][] rows(DMatrixRMaj matrix) {
    float[][] rows = new float[matrix.numRows][matrix.numCols];
    for (int cell = 0; cell < matrix.getNumElements(); cell++) {
      rows[cell / matrix.numCols][cell % matrix.numCols] = (float) matrix.get(cell);
    }
    return rows;
  }
}
