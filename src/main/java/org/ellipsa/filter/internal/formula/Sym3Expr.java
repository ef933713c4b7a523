package org.ellipsa.filter.internal.formula;

import java.util.List;
import java.util.function.BinaryOperator;

/** A symmetric 3×3 matrix, in a per-voxel formula. */
public record Sym3Expr(Expr xx, Expr xy, Expr xz, Expr yy, Expr yz, Expr zz) {
  public Sym3Expr plus(Sym3Expr other) {
    return with(other, Expr::plus);
  }

  public Sym3Expr minus(Sym3Expr other) {
    return with(other, Expr::minus);
  }

  /** Adds a multiple of the identity. */
  public Sym3Expr plus(Expr shift) {
    return new Sym3Expr(xx.plus(shift), xy, xz, yy.plus(shift), yz, zz.plus(shift));
  }

  public Sym3Expr times(Expr factor) {
    return with(this, (part, same) -> part.times(factor));
  }

  public Vec3Expr times(Vec3Expr vector) {
    return new Vec3Expr(row(0).dot(vector), row(1).dot(vector), row(2).dot(vector));
  }

  public Vec3Expr row(int index) {
    return index == 0
        ? new Vec3Expr(xx, xy, xz)
        : index == 1 ? new Vec3Expr(xy, yy, yz) : new Vec3Expr(xz, yz, zz);
  }

  public Expr trace() {
    return xx.plus(yy).plus(zz);
  }

  /** The square of the Frobenius norm. */
  public Expr squaredNorm() {
    Vec3Expr diagonal = new Vec3Expr(xx, yy, zz);
    Vec3Expr off = new Vec3Expr(xy, xz, yz);
    return off.dot(off).times(2).plus(diagonal.dot(diagonal));
  }

  Sym3Expr adjugate() {
    return new Sym3Expr(
        yy.times(zz).minus(yz.squared()),
        xz.times(yz).minus(xy.times(zz)),
        xy.times(yz).minus(xz.times(yy)),
        xx.times(zz).minus(xz.squared()),
        xy.times(xz).minus(xx.times(yz)),
        xx.times(yy).minus(xy.squared()));
  }

  Expr determinant() {
    return row(0).dot(adjugate().row(0));
  }

  /** The components in the order of a tensor field's planes. */
  public List<Expr> parts() {
    return List.of(xx, xy, xz, yy, yz, zz);
  }

  private Sym3Expr with(Sym3Expr other, BinaryOperator<Expr> operation) {
    return new Sym3Expr(
        operation.apply(xx, other.xx),
        operation.apply(xy, other.xy),
        operation.apply(xz, other.xz),
        operation.apply(yy, other.yy),
        operation.apply(yz, other.yz),
        operation.apply(zz, other.zz));
  }
}
