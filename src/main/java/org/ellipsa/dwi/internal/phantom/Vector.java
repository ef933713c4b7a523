package org.ellipsa.dwi.internal.phantom;

/** A place or direction: right, anterior, superior. */
public record Vector(double x, double y, double z) {
  static final Vector ZERO = new Vector(0, 0, 0);

  public Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y, z + other.z);
  }

  Vector minus(Vector other) {
    return new Vector(x - other.x, y - other.y, z - other.z);
  }

  public Vector times(double factor) {
    return new Vector(factor * x, factor * y, factor * z);
  }

  /** Divides coordinate by coordinate. */
  Vector over(Vector other) {
    return new Vector(x / other.x, y / other.y, z / other.z);
  }

  public double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  /** The same direction at length 1; zero stays zero. */
  Vector unit() {
    return times(1 / (length() + Double.MIN_NORMAL));
  }
}
