package org.ellipsa.render.internal.tracts;

import java.util.function.UnaryOperator;
import org.ellipsa.space.Vec3;

/**
 * A parallel projection from scanner mm to a picture: x and y in pixels, and z as nearness, which
 * runs from 0 to 1 through what is drawn.
 *
 * @param across how x grows along each scanner axis; likewise {@code down} for y, {@code near} for
 *     z
 * @param origin where the scanner's origin falls
 */
record Projection(Vec3 across, Vec3 down, Vec3 near, Vec3 origin) {
  /** The matrix of a mapping, which must be affine. */
  static Projection of(UnaryOperator<Vec3> mapping) {
    Vec3 origin = mapping.apply(Vec3.ZERO);
    Vec3 x = mapping.apply(new Vec3(1, 0, 0)).minus(origin);
    Vec3 y = mapping.apply(new Vec3(0, 1, 0)).minus(origin);
    Vec3 z = mapping.apply(new Vec3(0, 0, 1)).minus(origin);
    return new Projection(
        new Vec3(x.x(), y.x(), z.x()),
        new Vec3(x.y(), y.y(), z.y()),
        new Vec3(x.z(), y.z(), z.z()),
        origin);
  }

  Vec3 point(Vec3 scanner) {
    return step(scanner).plus(origin);
  }

  Vec3 step(Vec3 scanner) {
    return new Vec3(across.dot(scanner), down.dot(scanner), near.dot(scanner));
  }
}
