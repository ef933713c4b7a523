package org.ellipsa.render.internal.glyphs;

import java.util.Arrays;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.space.Vec3;

/**
 * A convex superquadric about the first axis of its body: the points where a {@link NestedNorm} is
 * at most 1. The dual norm gives the outline directly, and within it Newton's method finds the
 * surface, starting from the tangent plane of the pixel above.
 */
final class Superquadric implements Solid {
  private static final int MAX_STEPS = 4;

  /** The square of the distance, in pixels, at which a point counts as on the surface. */
  private static final float TOLERANCE = 0.5f * 0.5f;

  private final GlyphBody body;
  private final double section;
  private final double profile;
  private final int colour;

  /** The roundness of the section across the axis, and of the profile along it, is from 0 to 1. */
  Superquadric(GlyphBody body, double sectionRoundness, double profileRoundness, int colour) {
    this.body = body.grown(0, 0.5);
    this.section = sectionRoundness;
    this.profile = profileRoundness;
    this.colour = colour;
  }

  @Override
  public void paint(Canvas canvas, double centreX, double centreY, float opacity) {
    double reach = body.reach(1) + 0.5;
    int first = canvas.columnFrom(centreX - body.reach(0) - 1);
    int last = canvas.columnTo(centreX + body.reach(0) + 1);
    if (first >= last || canvas.rowFrom(centreY - reach) >= canvas.rowTo(centreY + reach)) {
      return;
    }
    Silhouette outline = outline();
    Surface surface = new Surface(last - first);
    float offset = (float) (0.5 - centreX);
    int end = canvas.rowTo(centreY + outline.halfHeight() + 0.5);
    for (int row = canvas.rowFrom(centreY - outline.halfHeight() - 0.5); row < end; row++) {
      float y = (float) (row + 0.5 - centreY);
      outline.moveTo(y);
      int to = canvas.columnTo(centreX + outline.to + 0.5);
      for (int column = canvas.columnFrom(centreX + outline.from - 0.5); column < to; column++) {
        float x = column + offset;
        canvas.cover(column, row, surface.shade(column - first, x, y), opacity * outline.cover(x));
      }
    }
  }

  /** Normals are spaced evenly on the stretched shape, so that a thin one is followed as well. */
  private Silhouette outline() {
    NestedNorm dual =
        new NestedNorm(body, Superellipse.dualOf(section), Superellipse.dualOf(profile));
    double xx = body.moment(0, 0);
    double xy = body.moment(0, 1);
    double yy = body.moment(1, 1);
    double area = Math.sqrt(xx * yy - xy * xy);
    int edges = 2 + (int) (2.5 * Math.sqrt(Math.sqrt(xx + yy)));
    float[] xs = new float[edges + 1];
    float[] ys = new float[edges + 1];
    for (int corner = 0; corner < edges; corner++) {
      // Half a turn from straight up, along a parabola, which needs no sine.
      double down = 2.0 * corner / edges - 1;
      double across = 0.8 * (1 - down * down);
      dual.at((float) (across * yy), (float) (down * area - across * xy), 0);
      xs[corner] = dual.gx;
      ys[corner] = dual.gy;
    }
    xs[edges] = -xs[0];
    ys[edges] = -ys[0];
    return new Silhouette(xs, ys);
  }

  /** Finds and lights the near side, pixel by pixel from the top. */
  private final class Surface {
    private final NestedNorm norm =
        new NestedNorm(
            body.withRadii(1 / body.radiusA(), 1 / body.radiusB(), 1 / body.radiusC()),
            Superellipse.of(section),
            Superellipse.of(profile));
    private final Face a = Face.of(body.a(), body.radiusA());
    private final Face b = Face.of(body.b(), body.radiusB());
    private final Face c = Face.of(body.c(), body.radiusC());

    /** For each column, a height that the surface does not exceed in the next row. */
    private final float[] ceilings;

    Surface(int columns) {
      ceilings = new float[columns];
      Arrays.fill(ceilings, Float.MAX_VALUE);
    }

    int shade(int column, float x, float y) {
      float z =
          Math.min(
              Math.min(a.height(x, y), b.height(x, y)), Math.min(c.height(x, y), ceilings[column]));
      for (int step = 0; step < MAX_STEPS; step++) {
        float excess = norm.at(x, y, z) - 1;
        float sideways = norm.gx * norm.gx + norm.gy * norm.gy;
        if (norm.gz <= 1e-6f) {
          // The ray has passed the shape by, as it may at the outline.
          ceilings[column] = Float.MAX_VALUE;
          return Lighting.shade(colour, norm.gx, norm.gy, 0);
        }
        if (excess * excess < TOLERANCE * (sideways + norm.gz * norm.gz)) {
          ceilings[column] = z - (excess + norm.gy) / norm.gz;
          break;
        }
        z -= excess / norm.gz;
      }
      return Lighting.shade(colour, norm.gx, norm.gy, norm.gz);
    }
  }

  /** The plane of a near face of the box around the shape. */
  private record Face(float middle, float slopeX, float slopeY) {
    static Face of(Vec3 axis, double radius) {
      double steepness = 1 / (axis.z() + Math.copySign(1e-6, axis.z()));
      return new Face(
          (float) (radius * Math.abs(steepness)),
          (float) (-axis.x() * steepness),
          (float) (-axis.y() * steepness));
    }

    float height(float x, float y) {
      return middle + slopeX * x + slopeY * y;
    }
  }
}
