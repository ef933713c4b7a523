package org.ellipsa.filter.internal.formula;

/** Two orthonormal axes in a plane through the origin, and the plane's unit normal. */
record PlaneAxes(Vector u, Vector w, Vector normal) {
  /** A vector in these axes, which is also the complex number x + iy. */
  record Point(Real x, Real y) {
    /** Doubles the angle, which makes a vector and its opposite the same point. */
    Point squared() {
      Real xy = x.times(y);
      return new Point(x.squared().minus(y.squared()), xy.plus(xy));
    }

    Real length() {
      return x.squared().plus(y.squared()).sqrt();
    }

    /** A unit vector at half this one's angle, given this one's length; any if that is zero. */
    Point bisector(Real length) {
      // Of the two equal forms, take the one that does not cancel.
      Real large = x.abs().plus(length).plus(1e-18);
      Real unit = new Point(large, y).length().inverse();
      Real.Choice right = Real.Choice.unlessNegative(x);
      return new Point(right.pick(large, y).times(unit), right.pick(y, large).times(unit));
    }
  }

  /** The x and y axes, turned by the smallest rotation from the z axis to a line. */
  static PlaneAxes across(Vector n) {
    Real sign = n.z().sign();
    Real k = sign.over(sign.plus(n.z()));
    Real kx = k.times(n.x());
    Real xy = kx.times(n.y());
    // Both come out reversed, which does not matter and saves negating them.
    return new PlaneAxes(
        new Vector(kx.times(n.x()).minus(1), xy, sign.times(n.x())),
        new Vector(xy, k.times(n.y()).times(n.y()).minus(1), sign.times(n.y())),
        n);
  }

  /** The coordinates of a vector's projection on the plane. */
  Point project(Vector vector) {
    return new Point(u.dot(vector), w.dot(vector));
  }

  Vector inSpace(Point point) {
    return u.times(point.x).plus(w.times(point.y));
  }

  /** The vector a quarter turn from a point. */
  Vector squareTo(Point point) {
    return w.times(point.x).minus(u.times(point.y));
  }
}
