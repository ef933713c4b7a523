package org.ellipsa.filter.internal.formula;

import java.util.List;

/** A lower triangular 3×3 matrix G, the factor of a tensor GGᵀ, in a per-voxel formula. */
public record Triangular(Real xx, Real yx, Real yy, Real zx, Real zy, Real zz) {
  public static Triangular read(Input in) {
    return new Triangular(in.real(), in.real(), in.real(), in.real(), in.real(), in.real());
  }

  /** The Cholesky factor of a positive definite matrix. */
  public static Triangular factorOf(Symmetric matrix) {
    // The bound matters only when rounding has eaten an extreme ratio.
    Real least = matrix.trace().times(1e-6);
    Real xx = matrix.xx().max(least).sqrt();
    Real yx = matrix.xy().over(xx);
    Real zx = matrix.xz().over(xx);
    Real yy = matrix.yy().minus(yx.squared()).max(least).sqrt();
    Real zy = matrix.yz().minus(zx.times(yx)).over(yy);
    Real zz = matrix.zz().minus(zx.squared()).minus(zy.squared()).max(least).sqrt();
    return new Triangular(xx, yx, yy, zx, zy, zz);
  }

  public Triangular inverse() {
    Real x = xx.inverse();
    Real y = yy.inverse();
    Real z = zz.inverse();
    Real below = yx.times(x).times(y).negated();
    Real minusZ = z.negated();
    Real corner = zx.times(x).plus(zy.times(below)).times(minusZ);
    return new Triangular(x, below, y, corner, zy.times(y).times(minusZ), z);
  }

  public Triangular times(Triangular other) {
    return new Triangular(
        xx.times(other.xx),
        yx.times(other.xx).plus(yy.times(other.yx)),
        yy.times(other.yy),
        zx.times(other.xx).plus(zy.times(other.yx)).plus(zz.times(other.zx)),
        zy.times(other.yy).plus(zz.times(other.zy)),
        zz.times(other.zz));
  }

  /** Gᵀv. */
  public Vector transposeTimes(Vector v) {
    return new Vector(
        new Vector(xx, yx, zx).dot(v), yy.times(v.y()).plus(zy.times(v.z())), zz.times(v.z()));
  }

  /** GGᵀ. */
  public Symmetric tensor() {
    return new Symmetric(
        xx.squared(),
        xx.times(yx),
        xx.times(zx),
        yx.squared().plus(yy.squared()),
        yx.times(zx).plus(yy.times(zy)),
        zx.squared().plus(zy.squared()).plus(zz.squared()));
  }

  public List<Real> parts() {
    return List.of(xx, yx, yy, zx, zy, zz);
  }
}
