package org.ellipsa.filter.internal.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * A tensor as a dominant part a·vvᵀ in S+(1,3) and a flat ellipsoid, in a per-voxel formula.
 *
 * @param direction v, a unit vector of either sign
 * @param axial a, the diffusivity along v
 */
public record SplitExpr(Vec3Expr direction, Expr axial, FlatEllipsoidExpr flat) {
  /** The plane after the flat ellipsoid's. */
  public static final int AXIAL = FlatEllipsoidExpr.PLANES;

  private static final int DIRECTION = AXIAL + 1;

  /** Splits a positive definite tensor along its own dominant direction. */
  public static SplitExpr of(Sym3Expr tensor) {
    return along(tensor, EigenExpr.of(tensor).dominant());
  }

  /** Splits a positive definite tensor along any unit direction. */
  public static SplitExpr along(Sym3Expr tensor, Vec3Expr direction) {
    return new SplitExpr(
        direction,
        direction.dot(tensor.times(direction)),
        FlatEllipsoidExpr.across(tensor, direction));
  }

  /** Reads a group of planes that holds its {@link #parts}. */
  public static SplitExpr read(Input input) {
    return new SplitExpr(
        input.vector(DIRECTION), input.plane(AXIAL), FlatEllipsoidExpr.read(input));
  }

  /** Turns the flat ellipsoid square to the direction again, and adds the two parts. */
  public Sym3Expr joined() {
    return direction.outer(axial).plus(flat.matrixAcross(direction));
  }

  public List<Expr> parts() {
    List<Expr> parts = new ArrayList<>(flat.parts());
    parts.add(axial);
    parts.addAll(direction.parts());
    return parts;
  }
}
