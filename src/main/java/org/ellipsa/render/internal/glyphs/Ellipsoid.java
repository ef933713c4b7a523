package org.ellipsa.render.internal.glyphs;

import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Vec3;

/**
 * An ellipsoid, ray-cast in closed form. Its outline is pᵀQp = 1, and above a point p inside it the
 * surface is at the height m·p + s√(1 − pᵀQp).
 */
final class Ellipsoid implements Solid {
  private static final Vec3 WHOLE = Vec3.ZERO;

  private final int colour;
  private final Vec3 side;
  private final float qxx;
  private final float qxy;
  private final float qyy;
  private final float mx;
  private final float my;
  private final float s;
  private final float flatness;
  private final float halfHeight;
  private final float solidWithin;

  Ellipsoid(GlyphBody body, int colour) {
    this(body, colour, WHOLE);
  }

  /** The half of an ellipsoid that lies on the side to which a unit vector points. */
  Ellipsoid(GlyphBody body, int colour, Vec3 side) {
    this.colour = colour;
    this.side = side;
    // The outline fades over its outermost pixel, so half a pixel more keeps the true size.
    GlyphBody grown = body.grown(0.5, 0.9);
    double xx = grown.moment(0, 0);
    double xy = grown.moment(0, 1);
    double yy = grown.moment(1, 1);
    double xz = grown.moment(0, 2);
    double yz = grown.moment(1, 2);
    double determinant = xx * yy - xy * xy;
    double slopeX = (yy * xz - xy * yz) / determinant;
    double slopeY = (xx * yz - xy * xz) / determinant;
    qxx = (float) (yy / determinant);
    qxy = (float) (-xy / determinant);
    qyy = (float) (xx / determinant);
    mx = (float) slopeX;
    my = (float) slopeY;
    s = (float) Math.sqrt(grown.moment(2, 2) - slopeX * xz - slopeY * yz);
    halfHeight = (float) Math.sqrt(yy);
    double narrowest = (xx + yy) / 2 - Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
    // A needle seen end on is all flank, and as dark as its tilt happens to make it. Lit as a
    // shallow dome, a tract is about as bright on both sides of the brain.
    flatness = (float) Math.max(1, 1.2 * grown.moment(2, 2) / (xx + yy - narrowest));
    double inner = 1 - 1 / Math.sqrt(narrowest);
    solidWithin = inner > 0 ? (float) (inner * inner) : -1;
  }

  @Override
  public void paint(Canvas canvas, double centreX, double centreY, float opacity) {
    int end = canvas.rowTo(centreY + halfHeight);
    for (int row = canvas.rowFrom(centreY - halfHeight); row < end; row++) {
      float y = (float) (row + 0.5 - centreY);
      float share = y / halfHeight;
      double middle = centreX - qxy * y / qxx;
      double half = Math.sqrt(Math.abs(1 - share * share) / qxx);
      int from = canvas.columnFrom(middle - half);
      int to = canvas.columnTo(middle + half);
      paintRow(canvas, row, from, to, (float) (0.5 - centreX), y, opacity);
    }
  }

  private void paintRow(
      Canvas canvas, int row, int from, int to, float offset, float y, float opacity) {
    boolean halved = !side.equals(WHOLE);
    float shallowness = 1 / s;
    for (int column = from; column < to; column++) {
      float x = column + offset;
      float gx = qxx * x + qxy * y;
      float gy = qxy * x + qyy * y;
      float q = x * gx + y * gy;
      float height = (float) Math.sqrt(Math.abs(1 - q));
      float cover = opacity;
      if (q > solidWithin) {
        // The distance to the outline, to first order.
        float inside = ((float) Math.sqrt(q) - q + 1e-9f) / (float) Math.sqrt(gx * gx + gy * gy);
        cover *= inside < 1 ? Math.abs(inside) : 1;
      }
      if (halved) {
        double z = mx * x + my * y + s * height;
        cover *= (float) Colours.clamp(0.5 + side.x() * x + side.y() * y + side.z() * z);
      }
      float nz = height * shallowness;
      int lit = Lighting.shade(colour, gx - mx * nz, gy - my * nz, flatness * nz);
      canvas.cover(column, row, lit, cover);
    }
  }
}
