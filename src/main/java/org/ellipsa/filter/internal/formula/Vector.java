package org.ellipsa.filter.internal.formula;

import java.util.List;

/** A vector in space, in a per-voxel formula. */
public record Vector(Real x, Real y, Real z) {
  public Vector plus(Vector other) {
    return new Vector(x.plus(other.x), y.plus(other.y), z.plus(other.z));
  }

  public Vector minus(Vector other) {
    return new Vector(x.minus(other.x), y.minus(other.y), z.minus(other.z));
  }

  public Vector times(Real factor) {
    return new Vector(x.times(factor), y.times(factor), z.times(factor));
  }

  public Real dot(Vector other) {
    return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
  }

  public Vector normalised() {
    return times(dot(this).sqrt().inverse());
  }

  /** The matrix {@code weight · v vᵀ}. */
  public Symmetric outer(Real weight) {
    Vector w = times(weight);
    return new Symmetric(
        w.x.times(x), w.x.times(y), w.x.times(z), w.y.times(y), w.y.times(z), w.z.times(z));
  }

  /**
   * Turns a vector that is square to {@code from} by the smallest rotation from the line {@code
   * from} to the line {@code to}, both given as unit vectors of either sign.
   */
  public Vector turned(Vector from, Vector to) {
    Real cosine = from.dot(to);
    Real sign = cosine.sign();
    return minus(from.plus(to.times(sign)).times(dot(to).over(cosine.plus(sign))));
  }

  public List<Real> parts() {
    return List.of(x, y, z);
  }
}
