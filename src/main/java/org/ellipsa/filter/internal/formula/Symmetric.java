package org.ellipsa.filter.internal.formula;

import java.util.List;
import java.util.function.BinaryOperator;

/** A symmetric 3×3 matrix, in a per-voxel formula. */
public record Symmetric(Real xx, Real xy, Real xz, Real yy, Real yz, Real zz) {
  public Symmetric plus(Symmetric other) {
    return with(other, Real::plus);
  }

  public Symmetric minus(Symmetric other) {
    return with(other, Real::minus);
  }

  /** Adds a multiple of the identity. */
  public Symmetric plus(Real shift) {
    return new Symmetric(xx.plus(shift), xy, xz, yy.plus(shift), yz, zz.plus(shift));
  }

  public Symmetric times(Real factor) {
    return with(this, (part, same) -> part.times(factor));
  }

  public Vector times(Vector vector) {
    return new Vector(row(0).dot(vector), row(1).dot(vector), row(2).dot(vector));
  }

  public Vector row(int index) {
    return index == 0
        ? new Vector(xx, xy, xz)
        : index == 1 ? new Vector(xy, yy, yz) : new Vector(xz, yz, zz);
  }

  public Real trace() {
    return xx.plus(yy).plus(zz);
  }

  /** The square of the Frobenius norm. */
  public Real squaredNorm() {
    Vector diagonal = new Vector(xx, yy, zz);
    Vector off = new Vector(xy, xz, yz);
    return off.dot(off).times(2).plus(diagonal.dot(diagonal));
  }

  Symmetric adjugate() {
    return new Symmetric(
        yy.times(zz).minus(yz.squared()),
        xz.times(yz).minus(xy.times(zz)),
        xy.times(yz).minus(xz.times(yy)),
        xx.times(zz).minus(xz.squared()),
        xy.times(xz).minus(xx.times(yz)),
        xx.times(yy).minus(xy.squared()));
  }

  Real determinant() {
    return row(0).dot(adjugate().row(0));
  }

  /** The components in the order of a tensor field's planes. */
  public List<Real> parts() {
    return List.of(xx, xy, xz, yy, yz, zz);
  }

  private Symmetric with(Symmetric other, BinaryOperator<Real> operation) {
    return new Symmetric(
        operation.apply(xx, other.xx),
        operation.apply(xy, other.xy),
        operation.apply(xz, other.xz),
        operation.apply(yy, other.yy),
        operation.apply(yz, other.yz),
        operation.apply(zz, other.zz));
  }
}
