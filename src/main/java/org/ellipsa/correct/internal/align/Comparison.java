package org.ellipsa.correct.internal.align;

import java.util.Arrays;
import java.util.List;
import org.ellipsa.volume.Workers;

/**
 * What the differences between the images of a group say about their poses: one Gauss-Newton step.
 *
 * <p>Fibres make images differ too, but mostly by a harmonic of order 2 in the gradient. The
 * differences are therefore split into that part and the rest, each with weights of its own. The
 * rest tells of misalignment everywhere; the harmonic does only where the tissue is isotropic.
 * Since the two are orthogonal, each has its own small system for any number of images.
 */
final class Comparison {
  /** A turn about x, y and z, a shift along them, and a gain. */
  private static final Matrix RIGID = Matrix.of(Misfit.COLUMNS, 7, Comparison::rigid);

  /** By term and image. */
  private final Matrix basis;

  private final Misfit harmonic;
  private final Misfit rest;

  /** Takes points that were read with this basis. */
  Comparison(List<Probes> parts, float[][] basis, int images, Workers workers) {
    // A term of zeros stands in for none, as for b = 0 images.
    int terms = Math.max(1, basis.length);
    this.basis = Matrix.of(terms, images, (k, i) -> k < basis.length ? basis[k][i] : 0);
    harmonic =
        new Misfit(
            parts,
            parts.stream().map(part -> Arrays.copyOf(part.anisotropy, terms)).toList(),
            workers);
    rest = new Misfit(parts, parts.stream().map(part -> part.residuals).toList(), workers);
  }

  /** By axis and image, the error in the slope of a shift along a direction. */
  Matrix slopeErrors(double[] phase) {
    Matrix shear = shear(phase);
    Matrix free =
        Matrix.of(Misfit.COLUMNS, 10, (i, k) -> k < 3 ? shear.get(i, k) : RIGID.get(i, k - 3));
    Matrix all = rest.solve(free).plus(harmonic.solve(free).times(basis));
    return Matrix.of(3, all.columns(), all::get);
  }

  /** For each image a column: its error of turn, shift and gain, beside these errors of slope. */
  Matrix rigidErrors(double[] phase, Matrix slopeErrors) {
    Matrix given = shear(phase).times(centred(slopeErrors));
    Matrix inHarmonic = given.times(basis.transposed());
    return rest.solve(RIGID, given.minus(inHarmonic.times(basis)))
        .plus(harmonic.solve(RIGID, inHarmonic).times(basis));
  }

  /** How well some errors of slope, with the rigid ones that go with them, explain the images. */
  double explained(double[] phase, Matrix slopeErrors) {
    Matrix all =
        shear(phase).times(centred(slopeErrors)).plus(RIGID.times(rigidErrors(phase, slopeErrors)));
    Matrix inHarmonic = all.times(basis.transposed());
    return rest.explained(all.minus(inHarmonic.times(basis)))
            * Math.max(0, basis.columns() - 1 - basis.rows())
        + harmonic.explained(inHarmonic) * basis.rows();
  }

  /**
   * The standard error of the poses in mm, from how the parts of the head disagree. Unlike a figure
   * from the noise, it includes what is not rigid and what fibres feign.
   */
  double uncertainty(HeadFrame frame) {
    double squares = 0;
    for (Misfit misfit : List.of(harmonic, rest)) {
      for (Matrix share : misfit.shares(RIGID)) {
        for (int row = 0; row < share.columns(); row++) {
          double error =
              frame.displacement(Affine.rigid(share.triple(0, row), share.triple(3, row)));
          squares += error * error;
        }
      }
    }
    return Math.sqrt(squares / basis.columns());
  }

  /** What all images share does not show in their differences. */
  private static Matrix centred(Matrix columns) {
    int count = columns.columns();
    Matrix mean = columns.times(Matrix.of(count, 1, (i, j) -> 1.0 / count));
    return Matrix.of(columns.rows(), count, (i, j) -> columns.get(i, j) - mean.get(i, 0));
  }

  private static Matrix shear(double[] phase) {
    return Matrix.of(Misfit.COLUMNS, 3, (i, axis) -> i < 12 && i % 4 == axis ? phase[i / 4] : 0);
  }

  private static double rigid(int column, int change) {
    if (change < 3) {
      int next = (change + 1) % 3;
      int last = (change + 2) % 3;
      return column == 4 * last + next ? 1 : column == 4 * next + last ? -1 : 0;
    }
    return column == (change < 6 ? 4 * (change - 3) + 3 : Misfit.COLUMNS - 1) ? 1 : 0;
  }
}
