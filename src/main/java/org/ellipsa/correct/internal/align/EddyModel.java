package org.ellipsa.correct.internal.align;

import org.ellipsa.dwi.GradientTable;
import org.ellipsa.register.internal.Matrix;

/** Eddy currents are linear in the gradient, and so zero without one. */
final class EddyModel {
  /** With fewer images, what is linear in the gradient cannot be told from the rest. */
  static final int FEWEST_IMAGES = 6;

  /** What fibres could mimic errs some four times as much as the rest, and counts accordingly. */
  private static final double HARMONIC_WEIGHT = 0.06;

  /** Where the gradients lie near a plane, this lets the constant take what is in doubt. */
  private static final double DAMPING = 1e-4;

  /** By term and image: the gradient's three components, then 1. */
  private final Matrix terms;

  private final Matrix harmonics;

  /** From a value for each image to the coefficient of each term. */
  private final Matrix solver;

  /** Takes the images of a shell, and their orthonormal harmonics by term and image. */
  EddyModel(GradientTable table, int[] images, Matrix harmonics) {
    this.harmonics = harmonics;
    double b = table.bValue(images[0]);
    terms =
        Matrix.of(
            4,
            images.length,
            (k, i) ->
                k == 3
                    ? 1
                    : table.direction(images[i])[k] * Math.sqrt(table.bValue(images[i]) / b));
    Matrix weighted = terms.minus(inHarmonics(terms).times(1 - HARMONIC_WEIGHT)).transposed();
    Matrix penalty = Matrix.of(4, 4, (i, j) -> i == j && i < 3 ? DAMPING * images.length : 0);
    solver = weighted.times(terms.times(weighted).plus(penalty).dampedInverse(0));
  }

  /** Of some rows with a value for each image, the part that is proportional to the gradient. */
  Matrix linear(Matrix rows) {
    Matrix coefficients = rows.times(solver);
    return Matrix.of(rows.rows(), 4, (i, k) -> k < 3 ? coefficients.get(i, k) : 0).times(terms);
  }

  /** What is not linear, constant or harmonic, such as currents left from the image before. */
  Matrix remainder(Matrix rows) {
    Matrix left = rows.minus(rows.times(solver).times(terms));
    return left.minus(inHarmonics(left));
  }

  private Matrix inHarmonics(Matrix rows) {
    return rows.times(harmonics.transposed()).times(harmonics);
  }
}
