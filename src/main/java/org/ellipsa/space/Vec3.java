package org.ellipsa.space;

import org.ellipsa.volume.Eigensystem;

/** A direction or a point, in whichever axes its user states. */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);

  public static Vec3 of(double[] values) {
    return new Vec3(values[0], values[1], values[2]);
  }

  public static Vec3 eigenvector(Eigensystem tensor, int rank) {
    return new Vec3(tensor.vector(rank, 0), tensor.vector(rank, 1), tensor.vector(rank, 2));
  }

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Vec3 with(int axis, double value) {
    return new Vec3(axis == 0 ? value : x, axis == 1 ? value : y, axis == 2 ? value : z);
  }

  public Vec3 plus(Vec3 other) {
    return new Vec3(x + other.x, y + other.y, z + other.z);
  }

  public Vec3 minus(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  /** Divides coordinate by coordinate. */
  public Vec3 over(Vec3 other) {
    return new Vec3(x / other.x, y / other.y, z / other.z);
  }

  public Vec3 times(double factor) {
    return new Vec3(x * factor, y * factor, z * factor);
  }

  public double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vec3 cross(Vec3 other) {
    return new Vec3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  /** The same direction at length 1; zero stays zero. */
  public Vec3 unit() {
    return times(1 / (length() + Double.MIN_NORMAL));
  }
}
