package org.ellipsa.volume.internal.space;

import org.ellipsa.volume.Eigensystem;

/** A direction or a point, in whichever axes its user states. */
public record Vector3(double x, double y, double z) {
  public static Vector3 of(double[] values) {
    return new Vector3(values[0], values[1], values[2]);
  }

  public static Vector3 eigenvector(Eigensystem tensor, int rank) {
    return new Vector3(tensor.vector(rank, 0), tensor.vector(rank, 1), tensor.vector(rank, 2));
  }

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Vector3 with(int axis, double value) {
    return new Vector3(axis == 0 ? value : x, axis == 1 ? value : y, axis == 2 ? value : z);
  }

  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  public Vector3 times(double factor) {
    return new Vector3(x * factor, y * factor, z * factor);
  }

  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public Vector3 unit() {
    return times(1 / Math.sqrt(dot(this)));
  }
}
