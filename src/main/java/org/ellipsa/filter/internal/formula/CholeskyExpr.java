package org.ellipsa.filter.internal.formula;

import java.util.List;

/** A lower triangular 3×3 matrix G, the factor of a tensor GGᵀ, in a per-voxel formula. */
public record CholeskyExpr(Expr xx, Expr yx, Expr yy, Expr zx, Expr zy, Expr zz) {
  /** Reads a group of planes that holds its {@link #parts}. */
  public static CholeskyExpr read(Input in) {
    return new CholeskyExpr(
        in.plane(0), in.plane(1), in.plane(2), in.plane(3), in.plane(4), in.plane(5));
  }

  /** The Cholesky factor of a positive definite matrix. */
  public static CholeskyExpr factorOf(Sym3Expr matrix) {
    // The bound matters only when rounding has eaten an extreme ratio.
    Expr least = matrix.trace().times(1e-6);
    Expr xx = matrix.xx().max(least).sqrt();
    Expr yx = matrix.xy().over(xx);
    Expr zx = matrix.xz().over(xx);
    Expr yy = matrix.yy().minus(yx.squared()).max(least).sqrt();
    Expr zy = matrix.yz().minus(zx.times(yx)).over(yy);
    Expr zz = matrix.zz().minus(zx.squared()).minus(zy.squared()).max(least).sqrt();
    return new CholeskyExpr(xx, yx, yy, zx, zy, zz);
  }

  public CholeskyExpr inverse() {
    Expr x = xx.inverse();
    Expr y = yy.inverse();
    Expr z = zz.inverse();
    Expr below = yx.times(x).times(y).negated();
    Expr minusZ = z.negated();
    Expr corner = zx.times(x).plus(zy.times(below)).times(minusZ);
    return new CholeskyExpr(x, below, y, corner, zy.times(y).times(minusZ), z);
  }

  public CholeskyExpr times(CholeskyExpr other) {
    return new CholeskyExpr(
        xx.times(other.xx),
        yx.times(other.xx).plus(yy.times(other.yx)),
        yy.times(other.yy),
        zx.times(other.xx).plus(zy.times(other.yx)).plus(zz.times(other.zx)),
        zy.times(other.yy).plus(zz.times(other.zy)),
        zz.times(other.zz));
  }

  /** Gᵀv. */
  public Vec3Expr transposeTimes(Vec3Expr v) {
    return new Vec3Expr(
        new Vec3Expr(xx, yx, zx).dot(v), yy.times(v.y()).plus(zy.times(v.z())), zz.times(v.z()));
  }

  /** GGᵀ. */
  public Sym3Expr tensor() {
    return new Sym3Expr(
        xx.squared(),
        xx.times(yx),
        xx.times(zx),
        yx.squared().plus(yy.squared()),
        yx.times(zx).plus(yy.times(zy)),
        zx.squared().plus(zy.squared()).plus(zz.squared()));
  }

  public List<Expr> parts() {
    return List.of(xx, yx, yy, zx, zy, zz);
  }
}
