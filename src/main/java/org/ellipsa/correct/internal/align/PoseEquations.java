package org.ellipsa.correct.internal.align;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ellipsa.register.internal.Matrix;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * The normal equations that explain some rows of differences between images by small affine maps
 * and scales. A point counts the less, the more the rows scatter there: what is left is fibres,
 * pulsation or a bad slice, not misalignment.
 */
final class PoseEquations {
  /** The twelve entries of an affine map, row by row, and a scale. */
  static final int COLUMNS = 13;

  /** For images without noise, whose brightness is 1. */
  private static final double LEAST_VARIANCE = 1e-6;

  /** Keeps what the images do not determine, such as the turn of a sphere, near zero. */
  private static final double DAMPING = 1e-6;

  private final float floor;
  private final Matrix[] normals;
  private final Matrix normal;

  /** For each part of the head, by column and row. */
  private final Matrix[] moments;

  private final Matrix total;

  /**
   * Sums over all points.
   *
   * @param rows those of each part, by row and point
   * @param quantile a point counts half if it scatters as much as this quantile of the points
   */
  PoseEquations(List<SamplePoints> parts, List<float[][]> rows, double quantile, Workers workers) {
    float[][] squares = new float[parts.size()][];
    workers.forEach(
        squares.length, i -> squares[i] = Rows.squares(rows.get(i), parts.get(i).count));
    floor = (float) Math.max(quantile(parts, squares, quantile), LEAST_VARIANCE);
    normals = new Matrix[parts.size()];
    moments = new Matrix[parts.size()];
    workers.forEach(
        parts.size(),
        i -> {
          float[][] columns = columns(parts.get(i));
          float[] weights = weights(squares[i], floor);
          DMatrixRMaj products = new DMatrixRMaj(COLUMNS, COLUMNS);
          DMatrixRMaj sums = new DMatrixRMaj(COLUMNS, rows.get(i).length);
          for (int column = 0; column < COLUMNS; column++) {
            float[] weighted = Rows.products(columns[column], weights);
            for (int other = 0; other <= column; other++) {
              products.set(column, other, Rows.dot(weighted, columns[other]));
              products.set(other, column, products.get(column, other));
            }
            for (int row = 0; row < sums.numCols; row++) {
              sums.set(column, row, Rows.dot(weighted, rows.get(i)[row]));
            }
          }
          normals[i] = new Matrix(products);
          moments[i] = new Matrix(sums);
        });
    normal = Arrays.stream(normals).reduce(Matrix::plus).orElseThrow();
    total = Arrays.stream(moments).reduce(Matrix::plus).orElseThrow();
  }

  /**
   * The best amounts of some changes, by change and row.
   *
   * @param free by column and change
   */
  Matrix solve(Matrix free) {
    return solver(free).times(total);
  }

  /** As {@link #solve(Matrix)}, beside what is given already, by column and row. */
  Matrix solve(Matrix free, Matrix given) {
    return solver(free).times(total.minus(normal.times(given)));
  }

  /** How much of the weighted squares some changes explain; they come by column and row. */
  double explained(Matrix changes) {
    return changes.dot(total.times(2).minus(normal.times(changes))) / floor;
  }

  /** How each part of the head pulls away from what {@link #solve} finds. */
  List<Matrix> shares(Matrix free) {
    Matrix solver = solver(free);
    Matrix found = free.times(solver.times(total));
    return IntStream.range(0, moments.length)
        .mapToObj(i -> solver.times(moments[i].minus(normals[i].times(found))))
        .toList();
  }

  private Matrix solver(Matrix free) {
    Matrix across = free.transposed();
    return across.times(normal).times(free).dampedInverse(DAMPING).times(across);
  }

  private static float[] weights(float[] squares, float floor) {
    float[] weights = new float[squares.length];
    for (int point = 0; point < weights.length; point++) {
      weights[point] = floor / (floor + squares[point]);
    }
    return weights;
  }

  /** Of a sample of the points that were seen; zero if there is none. */
  private static double quantile(List<SamplePoints> parts, float[][] squares, double share) {
    int step = 8;
    float[] sample = new float[parts.stream().mapToInt(part -> part.count / step + 1).sum()];
    int count = 0;
    for (int i = 0; i < squares.length; i++) {
      for (int point = 0; point < squares[i].length; point += step) {
        if (parts.get(i).isSeen(point)) {
          sample[count++] = squares[i][point];
        }
      }
    }
    return count == 0 ? 0 : OrderStatistics.of(Arrays.copyOf(sample, count), share);
  }

  /** How each column changes the mean image. */
  private static float[][] columns(SamplePoints part) {
    float[][] columns = new float[COLUMNS][];
    for (int row = 0; row < 3; row++) {
      for (int axis = 0; axis < 3; axis++) {
        columns[4 * row + axis] = Rows.products(part.gradient[row], part.places[axis]);
      }
      columns[4 * row + 3] = part.gradient[row];
    }
    columns[COLUMNS - 1] = part.mean;
    return columns;
  }
}
