package org.ellipsa.filter.internal.formula;

import java.util.List;

/** A vector in space, in a per-voxel formula. */
public record Vec3Expr(Expr x, Expr y, Expr z) {
  public Vec3Expr plus(Vec3Expr other) {
    return new Vec3Expr(x.plus(other.x), y.plus(other.y), z.plus(other.z));
  }

  public Vec3Expr minus(Vec3Expr other) {
    return new Vec3Expr(x.minus(other.x), y.minus(other.y), z.minus(other.z));
  }

  public Vec3Expr times(Expr factor) {
    return new Vec3Expr(x.times(factor), y.times(factor), z.times(factor));
  }

  public Expr dot(Vec3Expr other) {
    return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
  }

  public Vec3Expr normalised() {
    return times(dot(this).sqrt().inverse());
  }

  /** The matrix {@code weight · v vᵀ}. */
  public Sym3Expr outer(Expr weight) {
    Vec3Expr w = times(weight);
    return new Sym3Expr(
        w.x.times(x), w.x.times(y), w.x.times(z), w.y.times(y), w.y.times(z), w.z.times(z));
  }

  /**
   * Turns a vector that is square to {@code from} by the smallest rotation from the line {@code
   * from} to the line {@code to}, both given as unit vectors of either sign.
   */
  public Vec3Expr turned(Vec3Expr from, Vec3Expr to) {
    Expr cosine = from.dot(to);
    Expr sign = cosine.sign();
    return minus(from.plus(to.times(sign)).times(dot(to).over(cosine.plus(sign))));
  }

  public List<Expr> parts() {
    return List.of(x, y, z);
  }
}
