package org.ellipsa.filter.internal.formula;

/**
 * Logarithms, exponentials and angles from square roots and Padé approximants. These run across
 * voxels and round alike everywhere, which the library functions do not.
 */
public final class FastMathExpr {
  private FastMathExpr() {}

  /** The natural logarithm, to 2e-5 from 1e-9 to 1e9. */
  public static Expr log(Expr x) {
    // log x = 64 atanh((s − 1)/(s + 1)), where s is the 32nd root of x.
    Expr root = x.sqrt().sqrt().sqrt().sqrt().sqrt();
    Expr z = root.minus(1).over(root.plus(1));
    Expr z2 = z.squared();
    return z.times(z2.times(-55 * 64).plus(105 * 64))
        .over(z2.times(9).minus(90).times(z2).plus(105));
  }

  /** The exponential, to a relative 2e-5 from −11 to 11. Arguments are cut off at ±20. */
  public static Expr exp(Expr x) {
    Expr y = x.atLeast(-20).atMost(20).times(1.0 / 16);
    Expr y2 = y.squared();
    Expr even = y2.times(12).plus(120);
    Expr odd = y2.plus(60).times(y);
    return even.plus(odd).over(even.minus(odd)).squared().squared().squared().squared();
  }

  /**
   * θ/sin θ from cos θ ≥ 0, and, by the same formula, ρ/sinh ρ from cosh ρ. Good to a relative 3e-5
   * up to ρ = 2.5, where one ellipse is 150 times as elongated as another, and to 2e-3 up to 5.
   */
  static Expr arcRatio(Expr cosine) {
    Expr half = cosine.times(0.5).plus(0.5).sqrt();
    Expr quarter = half.times(0.5).plus(0.5).sqrt();
    // At a quarter of the angle, y/sin y ≈ (14 + cos y)/(9 + 6 cos y).
    return quarter.plus(14).over(quarter.times(6).plus(9).times(half).times(quarter));
  }

  /** θ² from cos θ ≥ 0, and −ρ² from cosh ρ. */
  static Expr squaredArc(Expr cosine) {
    return arcRatio(cosine).squared().times(cosine.squared().from(1));
  }
}
