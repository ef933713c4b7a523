package org.ellipsa.filter.internal.formula;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ellipsa.filter.internal.formula.Expr.Choice;
import org.ellipsa.filter.internal.formula.PlaneAxes.Point;

/**
 * The eigensystem of a symmetric matrix, in a per-voxel formula. It is the branch-free form of
 * {@link org.ellipsa.volume.Eigensystem}, and leaves the pairs unsorted.
 *
 * @param apart the pair whose eigenvalue is furthest from the other two
 * @param upper the larger of the other two
 * @param lower the smaller of the other two
 * @param prolate whether {@code apart} is the largest of all, and not the smallest
 */
public record EigenExpr(Pair apart, Pair upper, Pair lower, Choice prolate) {
  /** An eigenvalue and its unit eigenvector. */
  public record Pair(Expr value, Vec3Expr vector) {}

  public static EigenExpr of(Sym3Expr matrix) {
    Expr mean = matrix.trace().times(1.0 / 3);
    Expr xx = matrix.xx().minus(mean);
    Expr yy = matrix.yy().minus(mean);
    // Taking zz from the other two keeps the trace at zero even where they are only rounding.
    Sym3Expr deviator =
        new Sym3Expr(xx, matrix.xy(), matrix.xz(), yy, matrix.yz(), xx.plus(yy).negated());
    Expr spread = deviator.squaredNorm().times(1.0 / 6).plus(1e-30).sqrt();
    Sym3Expr unit = deviator.times(spread.inverse());

    Expr determinant = unit.determinant();
    Expr root = largestRoot(determinant.abs()).times(determinant.sign());
    PlaneAxes axes = PlaneAxes.across(commonLine(unit.plus(root.negated()).adjugate()));

    Expr centre = root.times(-0.5);
    Point column = axes.project(unit.times(axes.u()));
    Point shear = new Point(column.x().minus(centre), column.y());
    Expr radius = shear.length();
    Point major = shear.bisector(radius);
    return new EigenExpr(
        new Pair(root.times(spread).plus(mean), axes.normal()),
        new Pair(centre.plus(radius).times(spread).plus(mean), axes.inSpace(major)),
        new Pair(centre.minus(radius).times(spread).plus(mean), axes.squareTo(major)),
        Choice.unlessNegative(determinant));
  }

  /** The eigenvector of the largest eigenvalue; in a tie, always the same one of them. */
  public Vec3Expr dominant() {
    return prolate.pick(apart.vector, upper.vector);
  }

  public List<Pair> pairs() {
    return List.of(apart, upper, lower);
  }

  /** The matrix with the same eigenvectors and a function of the eigenvalues. */
  public Sym3Expr map(UnaryOperator<Expr> function) {
    return withValues(
        function.apply(apart.value), function.apply(upper.value), function.apply(lower.value));
  }

  /** The matrix with the same eigenvectors and other eigenvalues, in the order of the pairs. */
  public Sym3Expr withValues(Expr first, Expr second, Expr third) {
    return apart
        .vector
        .outer(first.minus(third))
        .plus(upper.vector.outer(second.minus(third)))
        .plus(third);
  }

  /** Solves β³ − 3β = det for det in [0, 2]: a parabola, then one step of Newton's method. */
  private static Expr largestRoot(Expr det) {
    Expr guess = det.times(-0.013358).plus(0.160092).times(det).plus(1.732714);
    Expr square = guess.squared();
    return square.times(guess).times(2).plus(det).over(square.times(3).minus(3));
  }

  /** The rows of a matrix of rank one lie on one line; adding them head to tail cannot cancel. */
  private static Vec3Expr commonLine(Sym3Expr rankOne) {
    Vec3Expr two = rankOne.row(0).plus(rankOne.row(1).times(rankOne.xy().sign()));
    return two.plus(rankOne.row(2).times(two.z().sign())).normalised();
  }
}
