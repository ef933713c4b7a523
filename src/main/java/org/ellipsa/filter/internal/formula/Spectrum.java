package org.ellipsa.filter.internal.formula;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ellipsa.filter.internal.formula.PlaneAxes.Point;
import org.ellipsa.filter.internal.formula.Real.Choice;

/**
 * The eigensystem of a symmetric matrix, in a per-voxel formula. It is the branch-free form of
 * {@link org.ellipsa.volume.Eigensystem}, and leaves the pairs unsorted.
 *
 * @param apart the pair whose eigenvalue is furthest from the other two
 * @param upper the larger of the other two
 * @param lower the smaller of the other two
 * @param prolate whether {@code apart} is the largest of all, and not the smallest
 */
public record Spectrum(Pair apart, Pair upper, Pair lower, Choice prolate) {
  /** An eigenvalue and its unit eigenvector. */
  public record Pair(Real value, Vector vector) {}

  public static Spectrum of(Symmetric matrix) {
    Real mean = matrix.trace().times(1.0 / 3);
    Real xx = matrix.xx().minus(mean);
    Real yy = matrix.yy().minus(mean);
    // Taking zz from the other two keeps the trace at zero even where they are only rounding.
    Symmetric deviator =
        new Symmetric(xx, matrix.xy(), matrix.xz(), yy, matrix.yz(), xx.plus(yy).negated());
    Real spread = deviator.squaredNorm().times(1.0 / 6).plus(1e-30).sqrt();
    Symmetric unit = deviator.times(spread.inverse());

    Real determinant = unit.determinant();
    Real root = largestRoot(determinant.abs()).times(determinant.sign());
    PlaneAxes axes = PlaneAxes.across(commonLine(unit.plus(root.negated()).adjugate()));

    Real centre = root.times(-0.5);
    Point column = axes.project(unit.times(axes.u()));
    Point shear = new Point(column.x().minus(centre), column.y());
    Real radius = shear.length();
    Point major = shear.bisector(radius);
    return new Spectrum(
        new Pair(root.times(spread).plus(mean), axes.normal()),
        new Pair(centre.plus(radius).times(spread).plus(mean), axes.inSpace(major)),
        new Pair(centre.minus(radius).times(spread).plus(mean), axes.squareTo(major)),
        Choice.unlessNegative(determinant));
  }

  /** The eigenvector of the largest eigenvalue; in a tie, always the same one of them. */
  public Vector dominant() {
    return prolate.pick(apart.vector, upper.vector);
  }

  public List<Pair> pairs() {
    return List.of(apart, upper, lower);
  }

  /** The matrix with the same eigenvectors and a function of the eigenvalues. */
  public Symmetric map(UnaryOperator<Real> function) {
    return withValues(
        function.apply(apart.value), function.apply(upper.value), function.apply(lower.value));
  }

  /** The matrix with the same eigenvectors and other eigenvalues, in the order of the pairs. */
  public Symmetric withValues(Real first, Real second, Real third) {
    return apart
        .vector
        .outer(first.minus(third))
        .plus(upper.vector.outer(second.minus(third)))
        .plus(third);
  }

  /** Solves β³ − 3β = det for det in [0, 2]: a parabola, then one step of Newton's method. */
  private static Real largestRoot(Real det) {
    Real guess = det.times(-0.013358).plus(0.160092).times(det).plus(1.732714);
    Real square = guess.squared();
    return square.times(guess).times(2).plus(det).over(square.times(3).minus(3));
  }

  /** The rows of a matrix of rank one lie on one line; adding them head to tail cannot cancel. */
  private static Vector commonLine(Symmetric rankOne) {
    Vector two = rankOne.row(0).plus(rankOne.row(1).times(rankOne.xy().sign()));
    return two.plus(rankOne.row(2).times(two.z().sign())).normalised();
  }
}
