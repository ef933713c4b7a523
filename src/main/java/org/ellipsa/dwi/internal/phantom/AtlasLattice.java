package org.ellipsa.dwi.internal.phantom;

import java.util.Arrays;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Workers;

/** Evenly spaced nodes over the atlas's box, on which smooth fields are stored as float arrays. */
public final class AtlasLattice {
  /** The middle of the box, in the atlas's mm. */
  private static final double[] CENTRE = {0, -17, 3};

  private static final double[] HALF_EXTENT = {75, 95, 81};

  private final double step;
  private final int[] sizes = new int[3];
  private final double[] origin = new double[3];

  /** Work at one node. */
  @FunctionalInterface
  interface Visitor {
    void visit(int node, Vec3 place);
  }

  public AtlasLattice(double step) {
    this.step = step;
    Arrays.setAll(sizes, axis -> nodesAlong(axis, step));
    Arrays.setAll(origin, axis -> CENTRE[axis] - step * (sizes[axis] - 1) / 2);
  }

  /** An odd number of points that cover the box, so that some lie on the midline. */
  public static int nodesAlong(int axis, double step) {
    return 2 * (int) Math.ceil(HALF_EXTENT[axis] / step) + 1;
  }

  public static Vec3 centre() {
    return new Vec3(CENTRE[0], CENTRE[1], CENTRE[2]);
  }

  double step() {
    return step;
  }

  public int nodeCount() {
    return sizes[0] * sizes[1] * sizes[2];
  }

  float[] newField(double value) {
    float[] field = new float[nodeCount()];
    Arrays.fill(field, (float) value);
    return field;
  }

  void forEachNode(Workers workers, Visitor visitor) {
    workers.forEach(sizes[2], z -> visit(0, sizes[0] - 1, 0, sizes[1] - 1, z, visitor));
  }

  /** Visits the nodes of a cube about a point. */
  void forEachNear(Vec3 point, double reach, Visitor visitor) {
    int x0 = above(0, point.x() - reach);
    int x1 = below(0, point.x() + reach);
    int y0 = above(1, point.y() - reach);
    int y1 = below(1, point.y() + reach);
    for (int z = above(2, point.z() - reach); z <= below(2, point.z() + reach); z++) {
      visit(x0, x1, y0, y1, z, visitor);
    }
  }

  /** A field between its nodes, trilinearly; beyond the box it keeps its last value. */
  double at(float[] field, Vec3 point) {
    double x = index(0, point.x());
    double y = index(1, point.y());
    double z = index(2, point.z());
    int node = (int) x + sizes[0] * ((int) y + sizes[1] * (int) z);
    x -= (int) x;
    y -= (int) y;
    z -= (int) z;
    return (1 - z) * inSlice(field, node, x, y)
        + z * inSlice(field, node + sizes[0] * sizes[1], x, y);
  }

  /** A field's gradient, from differences over ± a distance, which smooths it on that scale. */
  Vec3 gradient(float[] field, Vec3 point, double distance) {
    return new Vec3(
            difference(field, point, new Vec3(distance, 0, 0)),
            difference(field, point, new Vec3(0, distance, 0)),
            difference(field, point, new Vec3(0, 0, distance)))
        .times(0.5 / distance);
  }

  private double difference(float[] field, Vec3 point, Vec3 offset) {
    return at(field, point.plus(offset)) - at(field, point.minus(offset));
  }

  private double inSlice(float[] field, int node, double x, double y) {
    int next = node + sizes[0];
    return (1 - y) * (field[node] + x * (field[node + 1] - field[node]))
        + y * (field[next] + x * (field[next + 1] - field[next]));
  }

  private void visit(int x0, int x1, int y0, int y1, int z, Visitor visitor) {
    for (int y = y0; y <= y1; y++) {
      for (int x = x0; x <= x1; x++) {
        visitor.visit(
            x + sizes[0] * (y + sizes[1] * z),
            new Vec3(origin[0] + x * step, origin[1] + y * step, origin[2] + z * step));
      }
    }
  }

  private double index(int axis, double position) {
    double index = (position - origin[axis]) / step;
    double last = sizes[axis] - 1.000001;
    return index < 0 ? 0 : index > last ? last : index;
  }

  private int above(int axis, double position) {
    return (int) Math.ceil(index(axis, position));
  }

  private int below(int axis, double position) {
    return (int) index(axis, position);
  }
}
