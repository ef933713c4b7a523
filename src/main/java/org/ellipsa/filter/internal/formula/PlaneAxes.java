package org.ellipsa.filter.internal.formula;

/** Two orthonormal axes in a plane through the origin, and the plane's unit normal. */
record PlaneAxes(Vec3Expr u, Vec3Expr w, Vec3Expr normal) {
  /** A vector in these axes, which is also the complex number x + iy. */
  record Point(Expr x, Expr y) {
    /** Doubles the angle, which makes a vector and its opposite the same point. */
    Point squared() {
      Expr xy = x.times(y);
      return new Point(x.squared().minus(y.squared()), xy.plus(xy));
    }

    Expr length() {
      return x.squared().plus(y.squared()).sqrt();
    }

    /** A unit vector at half this one's angle, given this one's length; any if that is zero. */
    Point bisector(Expr length) {
      // Of the two equal forms, take the one that does not cancel.
      Expr large = x.abs().plus(length).plus(1e-18);
      Expr unit = new Point(large, y).length().inverse();
      Expr.Choice right = Expr.Choice.unlessNegative(x);
      return new Point(right.pick(large, y).times(unit), right.pick(y, large).times(unit));
    }
  }

  /** The x and y axes, turned by the smallest rotation from the z axis to a line. */
  static PlaneAxes across(Vec3Expr n) {
    Expr sign = n.z().sign();
    Expr k = sign.over(sign.plus(n.z()));
    Expr kx = k.times(n.x());
    Expr xy = kx.times(n.y());
    // Both come out reversed, which does not matter and saves negating them.
    return new PlaneAxes(
        new Vec3Expr(kx.times(n.x()).minus(1), xy, sign.times(n.x())),
        new Vec3Expr(xy, k.times(n.y()).times(n.y()).minus(1), sign.times(n.y())),
        n);
  }

  /** The coordinates of a vector's projection on the plane. */
  Point project(Vec3Expr vector) {
    return new Point(u.dot(vector), w.dot(vector));
  }

  Vec3Expr inSpace(Point point) {
    return u.times(point.x).plus(w.times(point.y));
  }

  /** The vector a quarter turn from a point. */
  Vec3Expr squareTo(Point point) {
    return w.times(point.x).minus(u.times(point.y));
  }
}
