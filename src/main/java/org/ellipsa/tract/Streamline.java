package org.ellipsa.tract;

/** A line of points in scanner RAS and mm. It has no start or end: either order means the same. */
public final class Streamline {
  private final float[] points;
  private final double meanFa;

  /**
   * A streamline from elsewhere, whose FA is unknown.
   *
   * @param points x, y and z of each point in turn; shared, not copied
   */
  public Streamline(float[] points) {
    this(points, Double.NaN);
  }

  Streamline(float[] points, double meanFa) {
    if (points.length == 0 || points.length % 3 != 0) {
      throw new IllegalArgumentException("A streamline needs points of three coordinates each.");
    }
    this.points = points;
    this.meanFa = meanFa;
  }

  /** The number of points. */
  public int size() {
    return points.length / 3;
  }

  /** The x, y and z of each point in turn. Read it; never write to it. */
  public float[] points() {
    return points;
  }

  /** The length in mm. */
  public double length() {
    double length = 0;
    for (int at = 3; at < points.length; at += 3) {
      double x = points[at] - points[at - 3];
      double y = points[at + 1] - points[at - 2];
      double z = points[at + 2] - points[at - 1];
      length += Math.sqrt(x * x + y * y + z * z);
    }
    return length;
  }

  /** The mean FA of the interpolated tensors at its points; NaN if it was not tracked here. */
  public double meanFa() {
    return meanFa;
  }
}
