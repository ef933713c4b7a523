package org.ellipsa.filter.internal.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * A tensor as a dominant part a·vvᵀ in S+(1,3) and a flat ellipsoid, in a per-voxel formula.
 *
 * @param direction v, a unit vector of either sign
 * @param axial a, the diffusivity along v
 */
public record Split(Vector direction, Real axial, Flat flat) {
  /** Splits a positive definite tensor along its own dominant direction. */
  public static Split of(Symmetric tensor) {
    return along(tensor, Spectrum.of(tensor).dominant());
  }

  /** Splits a positive definite tensor along any unit direction. */
  public static Split along(Symmetric tensor, Vector direction) {
    return new Split(
        direction, direction.dot(tensor.times(direction)), Flat.across(tensor, direction));
  }

  public static Split read(Input input) {
    return new Split(input.vector(), input.real(), Flat.read(input));
  }

  /** Turns the flat ellipsoid square to the direction again, and adds the two parts. */
  public Symmetric joined() {
    return direction.outer(axial).plus(flat.matrixAcross(direction));
  }

  public List<Real> parts() {
    List<Real> parts = new ArrayList<>(direction.parts());
    parts.add(axial);
    parts.addAll(flat.parts());
    return parts;
  }
}
