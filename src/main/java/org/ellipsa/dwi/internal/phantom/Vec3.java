package org.ellipsa.dwi.internal.phantom;

/** A place or direction: right, anterior, superior. */
public record Vec3(double x, double y, double z) {
  static final Vec3 ZERO = new Vec3(0, 0, 0);

  public Vec3 plus(Vec3 other) {
    return new Vec3(x + other.x, y + other.y, z + other.z);
  }

  Vec3 minus(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  public Vec3 times(double factor) {
    return new Vec3(factor * x, factor * y, factor * z);
  }

  /** Divides coordinate by coordinate. */
  Vec3 over(Vec3 other) {
    return new Vec3(x / other.x, y / other.y, z / other.z);
  }

  public double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  /** The same direction at length 1; zero stays zero. */
  Vec3 unit() {
    return times(1 / (length() + Double.MIN_NORMAL));
  }
}
