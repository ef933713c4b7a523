package org.ellipsa.dwi.internal.fit;

import java.util.Arrays;

/**
 * The weighted least-squares problems of a block of voxels, which share one design, solved side by
 * side as L D Lᵀ. EJML solves one voxel at a time, which made the whole fit 3.5 times slower.
 */
final class NormalEquations {
  /** Rounding can leave a tiny positive pivot where the true one is zero. */
  private static final double ROUNDING = 1e-10;

  private final int unknowns;

  /** For each unknown, its coefficient in every image. */
  private final double[][] columns;

  /** For each entry of the lower triangle, every image's term. */
  private final double[][][] terms;

  /** The lower triangle of the normal matrix, and then of L D. */
  private final double[][][] matrix;

  private final double[][][] lower;
  private final double[][] inversePivots;
  private final double[] diagonal = new double[Lanes.COUNT];
  private final boolean[] singular = new boolean[Lanes.COUNT];

  /** Takes a row of coefficients for each image. */
  NormalEquations(double[][] design) {
    unknowns = design[0].length;
    int images = Lanes.padded(design.length);
    columns = new double[unknowns][images];
    terms = new double[unknowns][][];
    matrix = new double[unknowns][][];
    lower = new double[unknowns][][];
    inversePivots = new double[unknowns][Lanes.COUNT];
    for (int row = 0; row < unknowns; row++) {
      terms[row] = new double[row + 1][images];
      matrix[row] = new double[row + 1][Lanes.COUNT];
      lower[row] = new double[row][Lanes.COUNT];
      for (int image = 0; image < design.length; image++) {
        columns[row][image] = design[image][row];
        for (int column = 0; column <= row; column++) {
          terms[row][column][image] = design[image][row] * design[image][column];
        }
      }
    }
  }

  /**
   * Factors the normal matrices of some weights.
   *
   * @param leastPivot a lane with a pivot under this counts as {@linkplain #isSingular singular}
   */
  void factor(double[][] weights, double leastPivot) {
    Arrays.fill(singular, false);
    for (int row = 0; row < unknowns; row++) {
      for (int column = 0; column <= row; column++) {
        Lanes.combine(matrix[row][column], terms[row][column], weights);
      }
      System.arraycopy(matrix[row][row], 0, diagonal, 0, Lanes.COUNT);
      eliminate(row);
      invert(matrix[row][row], leastPivot, inversePivots[row]);
    }
  }

  boolean isSingular(int lane) {
    return singular[lane];
  }

  /** Solves the factored equations for the images' values, each already times its weight. */
  void solve(double[][] weighted, double[][] solution) {
    for (int row = 0; row < unknowns; row++) {
      Lanes.combine(solution[row], columns[row], weighted);
      for (int column = 0; column < row; column++) {
        Lanes.subtractProduct(solution[row], lower[row][column], solution[column]);
      }
    }
    for (int row = unknowns - 1; row >= 0; row--) {
      Lanes.multiply(solution[row], solution[row], inversePivots[row]);
      for (int later = row + 1; later < unknowns; later++) {
        Lanes.subtractProduct(solution[row], lower[later][row], solution[later]);
      }
    }
  }

  private void eliminate(int row) {
    for (int column = 0; column <= row; column++) {
      for (int earlier = 0; earlier < column; earlier++) {
        Lanes.subtractProduct(matrix[row][column], matrix[row][earlier], lower[column][earlier]);
      }
      if (column < row) {
        Lanes.multiply(lower[row][column], matrix[row][column], inversePivots[column]);
      }
    }
  }

  private void invert(double[] pivots, double leastPivot, double[] inverses) {
    for (int lane = 0; lane < pivots.length; lane++) {
      boolean sound = pivots[lane] > leastPivot + ROUNDING * diagonal[lane];
      singular[lane] |= !sound;
      inverses[lane] = sound ? 1 / pivots[lane] : 0;
    }
  }
}
