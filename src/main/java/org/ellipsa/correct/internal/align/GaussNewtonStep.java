package org.ellipsa.correct.internal.align;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.register.internal.Matrix;
import org.ellipsa.volume.Workers;

/**
 * What the differences between the images of a group say about their poses: one Gauss-Newton step.
 *
 * <p>Fibres make images differ too, but mostly by a harmonic of order 2 in the gradient. The
 * differences are therefore split into that part and the rest, each with weights of its own. The
 * rest tells of misalignment everywhere; the harmonic does only where the tissue is isotropic.
 * Since the two are orthogonal, each has its own small system for any number of images.
 */
final class GaussNewtonStep {
  /** A turn about x, y and z, a shift along them, and a scale. */
  private static final Matrix RIGID = Matrix.of(PoseEquations.COLUMNS, 7, GaussNewtonStep::rigid);

  /** The row of the scale among the rigid errors. */
  static final int SCALE = 6;

  /** Most of a brain is anisotropic, and only the least so says where an image lies. */
  private static final double HARMONIC_QUANTILE = 0.35;

  /** Large differences in the rest are mostly motion, which low weights would hide. */
  private static final double REST_QUANTILE = 0.9;

  /** An error is clear if it is this many times its standard error. */
  private static final double CLEAR = 2;

  /** With fewer images to spare, too much of their motion would pass for a harmonic. */
  private static final int FEWEST_SPARE = 3;

  /** By term and image. */
  private final Matrix basis;

  private final int terms;
  private final PoseEquations harmonic;
  private final PoseEquations rest;

  /** Takes points that were read with this basis. */
  GaussNewtonStep(List<SamplePoints> parts, float[][] basis, int images, Workers workers) {
    terms = basis.length;
    this.basis = Matrix.ofRows(basis, images);
    int rows = this.basis.rows();
    harmonic =
        new PoseEquations(
            parts,
            parts.stream().map(part -> Arrays.copyOf(part.anisotropy, rows)).toList(),
            HARMONIC_QUANTILE,
            workers);
    rest =
        new PoseEquations(
            parts, parts.stream().map(part -> part.residuals).toList(), REST_QUANTILE, workers);
  }

  /** By axis and image, the error in the slope of a shift along a direction. */
  Matrix slopeErrors(double[] phase) {
    Matrix shear = shear(phase);
    Matrix free =
        Matrix.of(
            PoseEquations.COLUMNS, 10, (i, k) -> k < 3 ? shear.get(i, k) : RIGID.get(i, k - 3));
    Matrix all = rest.solve(free).plus(harmonic.solve(free).times(basis));
    return Matrix.of(3, all.columns(), all::get);
  }

  /** For each image a column: its error of turn, shift and scale, beside these errors of slope. */
  Matrix rigidErrors(double[] phase, Matrix slopeErrors) {
    Matrix given = shear(phase).times(centred(slopeErrors));
    Matrix inHarmonic = given.times(basis.transposed());
    return rest.solve(RIGID, given.minus(inHarmonic.times(basis)))
        .plus(harmonic.solve(RIGID, inHarmonic).times(basis));
  }

  /** As {@link #rigidErrors} with no distortion, but only what the parts of the head agree on. */
  Matrix clearErrors(HeadFrame frame) {
    return clearErrors(rest, frame).plus(clearErrors(harmonic, frame).times(basis));
  }

  /** How well some errors of slope, with the rigid ones that go with them, explain the images. */
  double explained(double[] phase, Matrix slopeErrors) {
    Matrix all =
        shear(phase).times(centred(slopeErrors)).plus(RIGID.times(rigidErrors(phase, slopeErrors)));
    Matrix inHarmonic = all.times(basis.transposed());
    return rest.explained(all.minus(inHarmonic.times(basis))) * spareImages()
        + harmonic.explained(inHarmonic) * terms;
  }

  /** The standard error of a pose, in mm. */
  double uncertainty(HeadFrame frame) {
    return Math.sqrt(variance(rest, frame) + variance(harmonic, frame));
  }

  /** How sure these poses are, and how much they differ, if the images were read in them. */
  AlignmentQuality quality(Pose[] poses, double improvement, HeadFrame frame) {
    double restVariance = variance(rest, frame);
    double uncertainty = uncertainty(frame);
    Matrix maps =
        centred(Matrix.of(12, poses.length, (i, image) -> poses[image].map().get(i / 4, i % 4)));
    double spread =
        Math.sqrt(
            IntStream.range(0, poses.length)
                    .mapToDouble(i -> frame.size(maps, i))
                    .map(x -> x * x)
                    .sum()
                / poses.length);
    if (!canRemoveTensor()) {
      return new AlignmentQuality(
          uncertainty, spread, largest(maps, frame), uncertainty, improvement, false);
    }
    Matrix beyond = maps.minus(maps.times(basis.transposed()).times(basis));
    return new AlignmentQuality(
        uncertainty, spread, largest(beyond, frame), Math.sqrt(restVariance), improvement, true);
  }

  /** The number of harmonics that the directions sample. */
  int terms() {
    return terms;
  }

  /** Whether enough is left beside the harmonic to tell motion by that alone. */
  boolean canRemoveTensor() {
    return terms == 0 || spareImages() >= FEWEST_SPARE;
  }

  /** The degrees of freedom of the rest. */
  private int spareImages() {
    return basis.columns() - 1 - terms;
  }

  private static Matrix clearErrors(PoseEquations equations, HeadFrame frame) {
    Matrix errors = equations.solve(RIGID);
    Matrix changes = RIGID.times(errors);
    double[] variances = variances(equations, frame);
    boolean[] clear = new boolean[variances.length];
    for (int row = 0; row < clear.length; row++) {
      clear[row] = frame.size(changes, row) > CLEAR * Math.sqrt(variances[row]);
    }
    return Matrix.of(
        errors.rows(), clear.length, (i, row) -> clear[row] || i == SCALE ? errors.get(i, row) : 0);
  }

  /** The mean variance of an image's pose, in mm². */
  private double variance(PoseEquations equations, HeadFrame frame) {
    return Arrays.stream(variances(equations, frame)).sum() / basis.columns();
  }

  /**
   * The variance of each row's rigid error in mm², from how the parts of the head disagree. Unlike
   * a figure from the noise, it includes what is not rigid and what fibres mimic.
   */
  private static double[] variances(PoseEquations equations, HeadFrame frame) {
    List<Matrix> shares = equations.shares(RIGID);
    double[] variances = new double[shares.get(0).columns()];
    for (Matrix share : shares) {
      Matrix changes = RIGID.times(share);
      for (int row = 0; row < variances.length; row++) {
        double error = frame.size(changes, row);
        variances[row] += error * error;
      }
    }
    return variances;
  }

  private static double largest(Matrix changes, HeadFrame frame) {
    double largest = 0;
    for (int image = 0; image < changes.columns(); image++) {
      largest = Math.max(largest, frame.size(changes, image));
    }
    return largest;
  }

  /** What all images share does not show in their differences. */
  private static Matrix centred(Matrix columns) {
    int count = columns.columns();
    Matrix mean = columns.times(Matrix.of(count, 1, (i, j) -> 1.0 / count));
    return Matrix.of(columns.rows(), count, (i, j) -> columns.get(i, j) - mean.get(i, 0));
  }

  private static Matrix shear(double[] phase) {
    return Matrix.of(
        PoseEquations.COLUMNS, 3, (i, axis) -> i < 12 && i % 4 == axis ? phase[i / 4] : 0);
  }

  private static double rigid(int column, int change) {
    if (change < 3) {
      int next = (change + 1) % 3;
      int last = (change + 2) % 3;
      return column == 4 * last + next ? 1 : column == 4 * next + last ? -1 : 0;
    }
    return column == (change < 6 ? 4 * (change - 3) + 3 : PoseEquations.COLUMNS - 1) ? 1 : 0;
  }
}
