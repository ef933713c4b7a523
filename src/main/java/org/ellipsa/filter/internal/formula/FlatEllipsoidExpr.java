package org.ellipsa.filter.internal.formula;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.internal.formula.PlaneAxes.Point;

/**
 * A flat ellipsoid, a point of S+(2,3), in a per-voxel formula.
 *
 * <p>Its eigenvalues are exp(size ± r). The 2×2 matrices of one size form a hyperbolic plane, in
 * which this one lies r from the circle, so distances and means need no matrix logarithm.
 *
 * @param normal the unit normal of its plane, of either sign
 * @param axis along its major axis, of either sign, with squared length sinh r
 * @param cosh cosh r
 * @param size the mean logarithm of its two eigenvalues
 */
public record FlatEllipsoidExpr(Vec3Expr normal, Vec3Expr axis, Expr cosh, Expr size) {
  /** How many planes its {@link #parts} fill. */
  public static final int PLANES = 8;

  private static final int NORMAL = 0;
  private static final int AXIS = 3;
  private static final int COSH = 6;
  private static final int SIZE = 7;

  /** The matrix [t + x, y; y, t − x] in the axes of a plane. */
  private record Ellipse(Expr t, Expr x, Expr y) {
    /** For two of determinant 1, the cosh of their distance; with itself, its determinant. */
    Expr dot(Ellipse other) {
      return t.times(other.t).minus(x.times(other.x).plus(y.times(other.y)));
    }

    Ellipse times(Expr factor) {
      return new Ellipse(t.times(factor), x.times(factor), y.times(factor));
    }

    Ellipse plus(Ellipse other) {
      return new Ellipse(t.plus(other.t), x.plus(other.x), y.plus(other.y));
    }

    Expr determinant() {
      // The bound matters only when rounding has eaten an extreme ratio.
      return dot(this).max(t.squared().times(1e-6));
    }

    Ellipse normalised() {
      return times(determinant().sqrt().inverse());
    }
  }

  /** Reads the first planes of a group, which hold its {@link #parts}. */
  public static FlatEllipsoidExpr read(Input input) {
    return new FlatEllipsoidExpr(
        input.vector(NORMAL), input.vector(AXIS), input.plane(COSH), input.plane(SIZE));
  }

  /** The part of a positive definite tensor across a unit direction v: PDP, with P = I − vvᵀ. */
  static FlatEllipsoidExpr across(Sym3Expr tensor, Vec3Expr direction) {
    PlaneAxes axes = PlaneAxes.across(direction);
    Point first = axes.project(tensor.times(axes.u()));
    Expr t = first.x().plus(axes.w().dot(tensor.times(axes.w()))).times(0.5);
    Ellipse section = new Ellipse(t, first.x().minus(t), first.y());
    Expr root = section.determinant().sqrt();
    return inPlane(axes, section.times(root.inverse()), FastMathExpr.log(root));
  }

  /** The rank-preserving mean, for weights that sum to 1: chordal subspace, then Karcher mean. */
  public static FlatEllipsoidExpr mean(List<FlatEllipsoidExpr> flats, List<Expr> weights) {
    Sym3Expr centroid = flats.get(0).normal.outer(weights.get(0));
    for (int k = 1; k < flats.size(); k++) {
      centroid = centroid.plus(flats.get(k).normal.outer(weights.get(k)));
    }
    return meanAcross(EigenExpr.of(centroid).dominant(), flats, weights);
  }

  /**
   * Carries flat ellipsoids into one plane by the smallest rotations, and takes their Karcher mean.
   */
  public static FlatEllipsoidExpr meanAcross(
      Vec3Expr normal, List<FlatEllipsoidExpr> flats, List<Expr> weights) {
    PlaneAxes axes = PlaneAxes.across(normal);
    List<Ellipse> carried = new ArrayList<>();
    List<Expr> sizes = new ArrayList<>();
    for (int k = 0; k < flats.size(); k++) {
      carried.add(flats.get(k).carriedInto(axes));
      sizes.add(flats.get(k).size.times(weights.get(k)));
    }
    return inPlane(axes, karcherMean(carried, weights), Expr.sum(sizes));
  }

  /** d² = θ² + δ²: the angle between the planes, and the affine-invariant distance within one. */
  public Expr squaredDistance(FlatEllipsoidExpr other) {
    Expr cosine = normal.dot(other.normal);
    Expr overlap =
        axis.dot(other.axis).minus(axis.dot(other.normal).times(other.tilt(normal, cosine)));
    Expr coshRho =
        cosh.times(other.cosh).plus(sinh().times(other.sinh())).minus(overlap.squared().times(2));
    Expr halfDelta2 =
        size.minus(other.size).squared().minus(FastMathExpr.squaredArc(coshRho.atLeast(1)));
    return halfDelta2.times(2).plus(FastMathExpr.squaredArc(cosine.abs())).abs();
  }

  /** The matrix of this ellipsoid after the smallest rotation from its normal to another. */
  Sym3Expr matrixAcross(Vec3Expr direction) {
    Expr scale = FastMathExpr.exp(size);
    Expr minor = scale.over(cosh.plus(sinh()));
    return axis.turned(normal, direction)
        .outer(scale.times(2))
        .minus(direction.outer(minor))
        .plus(minor);
  }

  public List<Expr> parts() {
    return List.of(normal.x(), normal.y(), normal.z(), axis.x(), axis.y(), axis.z(), cosh, size);
  }

  private Expr sinh() {
    return axis.dot(axis);
  }

  /**
   * Within a plane with normal n, the smallest rotation into it acts on the axis like subtracting
   * this multiple of the ellipsoid's own normal.
   */
  private Expr tilt(Vec3Expr n, Expr cosine) {
    return axis.dot(n).over(cosine.plus(cosine.sign()));
  }

  private Ellipse carriedInto(PlaneAxes axes) {
    Vec3Expr sheared = axis.minus(normal.times(tilt(axes.normal(), normal.dot(axes.normal()))));
    Point shear = axes.project(sheared).squared();
    return new Ellipse(cosh, shear.x(), shear.y());
  }

  /**
   * One Karcher iteration from the normalised sum M, which is already right to third order: M moves
   * along the geodesic whose velocity is Σ wₖ (ρₖ/sinh ρₖ)(Fₖ − M cosh ρₖ), with ρₖ its distance to
   * Fₖ.
   */
  private static Ellipse karcherMean(List<Ellipse> ellipses, List<Expr> weights) {
    Ellipse start = sum(ellipses, weights).normalised();
    List<Expr> reweighted = new ArrayList<>();
    for (int k = 0; k < ellipses.size(); k++) {
      reweighted.add(FastMathExpr.arcRatio(start.dot(ellipses.get(k)).abs()).times(weights.get(k)));
    }
    Ellipse pull = sum(ellipses, reweighted);
    Ellipse velocity = pull.plus(start.times(pull.dot(start).negated()));
    Expr speed2 = velocity.dot(velocity).abs();
    // The series of cosh and of sinh over the speed, which is small.
    return start
        .times(speed2.times(0.5).plus(1))
        .plus(velocity.times(speed2.times(1.0 / 6).plus(1)));
  }

  private static Ellipse sum(List<Ellipse> ellipses, List<Expr> weights) {
    Ellipse sum = ellipses.get(0).times(weights.get(0));
    for (int k = 1; k < ellipses.size(); k++) {
      sum = sum.plus(ellipses.get(k).times(weights.get(k)));
    }
    return sum;
  }

  private static FlatEllipsoidExpr inPlane(PlaneAxes axes, Ellipse shape, Expr size) {
    Point shear = new Point(shape.x, shape.y);
    Expr sinh = shear.length();
    Vec3Expr axis = axes.inSpace(shear.bisector(sinh)).times(sinh.sqrt());
    return new FlatEllipsoidExpr(axes.normal(), axis, sinh.squared().plus(1).sqrt(), size);
  }
}
