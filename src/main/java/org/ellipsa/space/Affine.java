package org.ellipsa.space;

import java.util.Arrays;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A linear map of space followed by a shift. Immutable. A transform between two images maps a
 * position in the fixed one to the same anatomy in the moving one, in scanner RAS and mm.
 */
public final class Affine {
  public static final Affine IDENTITY = shift(new double[3]);

  /** 3×4, row by row. */
  private final double[] entries;

  /** Takes a 3×4 matrix, row by row. */
  public Affine(double... entries) {
    if (entries.length != 12) {
      throw new IllegalArgumentException("An affine map has 12 entries: 3×4, row by row.");
    }
    this.entries = entries.clone();
  }

  /** From a grid's voxel indices to the scanner. */
  public static Affine toScanner(Grid grid) {
    return new Affine(grid.affine());
  }

  public static Affine shift(double[] by) {
    return new Affine(1, 0, 0, by[0], 0, 1, 0, by[1], 0, 0, 1, by[2]);
  }

  /** A rotation about a vector by its length in radians (Rodrigues), then a shift. */
  public static Affine rigid(double[] turn, double[] shift) {
    double angle = length(turn);
    double sine = angle == 0 ? 1 : StrictMath.sin(angle) / angle;
    double cosine = StrictMath.cos(angle);
    double versine = angle < 1e-6 ? 0.5 : (1 - cosine) / (angle * angle);
    double[] entries = new double[12];
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        entries[4 * row + column] = versine * turn[row] * turn[column];
      }
      entries[5 * row] += cosine;
      entries[4 * row + (row + 1) % 3] -= sine * turn[(row + 2) % 3];
      entries[4 * row + (row + 2) % 3] += sine * turn[(row + 1) % 3];
      entries[4 * row + 3] = shift[row];
    }
    return new Affine(entries);
  }

  /** Moves each point along a direction, by the dot product of the point with a slope. */
  public static Affine shear(double[] direction, double[] slope) {
    double[] entries = IDENTITY.entries.clone();
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        entries[4 * row + column] += direction[row] * slope[column];
      }
    }
    return new Affine(entries);
  }

  public static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  public static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** Column 3 is the shift. */
  public double get(int row, int column) {
    return entries[4 * row + column];
  }

  public double[] column(int column) {
    return new double[] {entries[column], entries[4 + column], entries[8 + column]};
  }

  /** A copy of the 3×4 matrix, row by row. */
  public double[] entries() {
    return entries.clone();
  }

  /** The entries in single precision. */
  public float[] floats() {
    float[] floats = new float[entries.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) entries[i];
    }
    return floats;
  }

  /** The map that applies another first, and then this one. */
  public Affine after(Affine first) {
    double[] product = new double[12];
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 4; column++) {
        for (int k = 0; k < 3; k++) {
          product[4 * row + column] += get(row, k) * first.get(k, column);
        }
      }
      product[4 * row + 3] += get(row, 3);
    }
    return new Affine(product);
  }

  public Affine inverse() {
    DMatrix3x3 m = new DMatrix3x3();
    CommonOps_DDF3.invert(linear(), m);
    Affine back =
        new Affine(m.a11, m.a12, m.a13, 0, m.a21, m.a22, m.a23, 0, m.a31, m.a32, m.a33, 0);
    return back.after(shift(new double[] {-get(0, 3), -get(1, 3), -get(2, 3)}));
  }

  public double determinant() {
    return CommonOps_DDF3.det(linear());
  }

  /** Where a point goes. */
  public double[] apply(double[] point) {
    double[] result = turn(point);
    for (int row = 0; row < 3; row++) {
      result[row] += get(row, 3);
    }
    return result;
  }

  /** Where a vector goes: the shift plays no part. */
  public double[] turn(double[] vector) {
    double[] result = new double[3];
    for (int row = 0; row < 3; row++) {
      result[row] = get(row, 0) * vector[0] + get(row, 1) * vector[1] + get(row, 2) * vector[2];
    }
    return result;
  }

  /** Where a point goes. */
  public Vec3 apply(Vec3 point) {
    return turn(point).plus(new Vec3(entries[3], entries[7], entries[11]));
  }

  /** Where a vector goes: the shift plays no part. */
  public Vec3 turn(Vec3 v) {
    double[] e = entries;
    return new Vec3(
        e[0] * v.x() + e[1] * v.y() + e[2] * v.z(),
        e[4] * v.x() + e[5] * v.y() + e[6] * v.z(),
        e[8] * v.x() + e[9] * v.y() + e[10] * v.z());
  }

  /** The angle of a rigid map's rotation, from 0 to 180 degrees. */
  public double degrees() {
    Vec3 axis = new Vec3(get(2, 1) - get(1, 2), get(0, 2) - get(2, 0), get(1, 0) - get(0, 1));
    return Math.toDegrees(Math.atan2(axis.length(), get(0, 0) + get(1, 1) + get(2, 2) - 1));
  }

  /** The moving image's grid, placed in the space of the fixed one. */
  public Grid movedGrid(Grid moving) {
    double[] placed = inverse().after(toScanner(moving)).entries;
    return new Grid(moving.size(0), moving.size(1), moving.size(2), placed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Affine map && Arrays.equals(entries, map.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries);
  }

  @Override
  public String toString() {
    return Arrays.toString(entries);
  }

  private DMatrix3x3 linear() {
    double[] e = entries;
    return new DMatrix3x3(e[0], e[1], e[2], e[4], e[5], e[6], e[8], e[9], e[10]);
  }
}
