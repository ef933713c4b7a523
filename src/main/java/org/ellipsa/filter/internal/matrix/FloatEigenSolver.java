package org.ellipsa.filter.internal.matrix;

import java.util.Arrays;

/**
 * The eigensystem of a symmetric matrix of any size, by Householder's reduction and the implicit QL
 * method (Golub and Van Loan, Matrix Computations, section 8.3).
 *
 * <p>EJML has the same, but takes 0.45 s of processor time for one brain's decompositions in a new
 * process, where this takes 0.2 s ({@code src/benchmark/run
 * filter.internal.matrix.EigenSolverCost}). It works in single precision on the loops of {@link
 * FloatMatrices}, which are compiled already.
 */
public final class FloatEigenSolver {
  private static final double NEGLIGIBLE = 1e-8;

  /** Wilkinson's shift needs two or three for an eigenvalue. */
  private static final int MOST_SWEEPS = 60;

  private final int size;
  private final double[] diagonal;
  private final double[] beside;
  private final float[][] vectors;

  /**
   * Decomposes a matrix.
   *
   * @throws ArithmeticException if it is not finite, or the iteration does not converge
   */
  public FloatEigenSolver(float[][] symmetric) {
    size = symmetric.length;
    float[][] matrix = new float[size][];
    Arrays.setAll(matrix, row -> symmetric[row].clone());
    diagonal = new double[size];
    beside = new double[size];
    vectors = new float[size][size];
    for (int i = 0; i < size; i++) {
      vectors[i][i] = 1;
    }
    for (int row = size - 1; row >= 0; row--) {
      reflect(matrix, row);
    }
    for (int first = 0; first < size; first++) {
      for (int sweep = 0; blockEnd(first) > first; sweep++) {
        if (sweep == MOST_SWEEPS) {
          throw new ArithmeticException("An eigenvalue did not converge in " + sweep + " sweeps.");
        }
        sweep(first, blockEnd(first));
      }
    }
    for (int first = 0; first < size; first++) {
      moveLargestTo(first);
      if (!Double.isFinite(diagonal[first])) {
        throw new ArithmeticException("A matrix to decompose was not finite.");
      }
    }
  }

  /** An eigenvalue; rank 0 is the largest. */
  public double value(int rank) {
    return diagonal[rank];
  }

  /** The unit eigenvectors of so many of the largest eigenvalues, as rows. */
  public float[][] vectors(int count) {
    return Arrays.copyOf(vectors, count);
  }

  /**
   * The matrix with the same eigenvectors and a power of each eigenvalue, which must be positive.
   */
  public float[][] power(double exponent) {
    float[][] scaled = new float[size][size];
    for (int k = 0; k < size; k++) {
      FloatMatrices.add(scaled[k], (float) StrictMath.pow(diagonal[k], exponent), vectors[k], size);
    }
    return FloatMatrices.product(FloatMatrices.transposed(vectors, size), scaled, size);
  }

  /** Clears a row left of its neighbour to the diagonal, by I − uuᵀ on the rows above it. */
  private void reflect(float[][] matrix, int row) {
    float[] cleared = Arrays.copyOf(matrix[row], row);
    diagonal[row] = matrix[row][row];
    double length = Math.sqrt(FloatMatrices.dot(cleared, cleared, row));
    if (length < 1e-15) {
      return;
    }
    beside[row - 1] = -Math.copySign(length, cleared[row - 1]);
    cleared[row - 1] = (float) (cleared[row - 1] - beside[row - 1]);
    float[][] u = {new float[row]};
    FloatMatrices.add(
        u[0], (float) Math.sqrt(2 / FloatMatrices.dot(cleared, cleared, row)), cleared, row);
    float[] pulled = FloatMatrices.product(u, matrix, row)[0];
    FloatMatrices.add(pulled, (float) (-FloatMatrices.dot(pulled, u[0], row) / 2), u[0], row);
    float[] mixed = FloatMatrices.product(u, vectors, size)[0];
    for (int i = 0; i < row; i++) {
      FloatMatrices.add(matrix[i], -u[0][i], pulled, row);
      FloatMatrices.add(matrix[i], -pulled[i], u[0], row);
      FloatMatrices.add(vectors[i], -u[0][i], mixed, size);
    }
  }

  /** The last row of the tridiagonal block that starts at a row. */
  private int blockEnd(int first) {
    int last = first;
    while (last < size - 1
        && Math.abs(beside[last])
            > NEGLIGIBLE * (Math.abs(diagonal[last]) + Math.abs(diagonal[last + 1]))) {
      last++;
    }
    return last;
  }

  /** Chases the bulge of Wilkinson's shift from the block's last row to its first. */
  private void sweep(int first, int last) {
    double half = (diagonal[first + 1] - diagonal[first]) / 2;
    double square = beside[first] * beside[first];
    double shift =
        diagonal[first] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double kept = diagonal[last] - shift;
    double bulge = beside[last - 1];
    for (int i = last - 1; i >= first && bulge != 0; i--) {
      double length = Math.sqrt(kept * kept + bulge * bulge);
      double cos = kept / length;
      double sin = bulge / length;
      if (i < last - 1) {
        beside[i + 1] = length;
      }
      double mixed = sin * (diagonal[i + 1] - diagonal[i]) - 2 * cos * beside[i];
      diagonal[i] += sin * mixed;
      diagonal[i + 1] -= sin * mixed;
      beside[i] = -(cos * mixed + beside[i]);
      kept = beside[i];
      if (i > first) {
        bulge = sin * beside[i - 1];
        beside[i - 1] *= cos;
      }
      FloatMatrices.rotate(vectors[i], vectors[i + 1], (float) cos, (float) sin, size);
    }
  }

  private void moveLargestTo(int first) {
    int largest = first;
    for (int i = first + 1; i < size; i++) {
      largest = diagonal[i] > diagonal[largest] ? i : largest;
    }
    double value = diagonal[largest];
    diagonal[largest] = diagonal[first];
    diagonal[first] = value;
    float[] vector = vectors[largest];
    vectors[largest] = vectors[first];
    vectors[first] = vector;
  }
}
