package org.ellipsa.correct.internal.align;

import org.ellipsa.dwi.GradientTable;

/** Eddy currents are linear in the gradient, and so zero without one. */
final class EddyModel {
  /** With fewer images, what is linear in the gradient cannot be told from the rest. */
  static final int FEWEST_IMAGES = 6;

  /** Where the gradients lie near a plane, this lets the constant take what is in doubt. */
  private static final double DAMPING = 1e-3;

  /** By term and image: the gradient's three components, then 1. */
  private final Matrix terms;

  /** From a value for each image to the coefficient of each term. */
  private final Matrix solver;

  EddyModel(GradientTable table, int[] images) {
    double b = table.bValue(images[0]);
    terms =
        Matrix.of(
            4,
            images.length,
            (k, i) ->
                k == 3
                    ? 1
                    : table.direction(images[i])[k] * Math.sqrt(table.bValue(images[i]) / b));
    Matrix penalty = Matrix.of(4, 4, (i, j) -> i == j && i < 3 ? DAMPING * images.length : 0);
    solver =
        terms.transposed().times(terms.times(terms.transposed()).plus(penalty).dampedInverse(0));
  }

  /** Of some rows with a value for each image, the part that is proportional to the gradient. */
  Matrix linear(Matrix rows) {
    Matrix coefficients = rows.times(solver);
    return Matrix.of(rows.rows(), 4, (i, k) -> k < 3 ? coefficients.get(i, k) : 0).times(terms);
  }

  /** What is neither linear nor constant: noise, or currents left over from the image before. */
  Matrix remainder(Matrix rows) {
    return rows.minus(rows.times(solver).times(terms));
  }
}
