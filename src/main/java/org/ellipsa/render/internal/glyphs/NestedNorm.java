package org.ellipsa.render.internal.glyphs;

/**
 * The norm g = ‖(a·p, ‖(b·p, c·p)‖)‖ of a point p in screen axes. It keeps the gradient at the
 * latest point, so each thread needs its own.
 */
final class NestedNorm {
  float gx;
  float gy;
  float gz;

  private final Superellipse section;
  private final Superellipse profile;
  private final float ax;
  private final float ay;
  private final float az;
  private final float bx;
  private final float by;
  private final float bz;
  private final float cx;
  private final float cy;
  private final float cz;

  /** The vectors a, b and c are the body's axes, each as long as its radius. */
  NestedNorm(GlyphBody body, Superellipse section, Superellipse profile) {
    this.section = section;
    this.profile = profile;
    ax = (float) (body.a().x() * body.radiusA());
    ay = (float) (body.a().y() * body.radiusA());
    az = (float) (body.a().z() * body.radiusA());
    bx = (float) (body.b().x() * body.radiusB());
    by = (float) (body.b().y() * body.radiusB());
    bz = (float) (body.b().z() * body.radiusB());
    cx = (float) (body.c().x() * body.radiusC());
    cy = (float) (body.c().y() * body.radiusC());
    cz = (float) (body.c().z() * body.radiusC());
  }

  /** The norm of a point; leaves its gradient in gx, gy and gz. */
  float at(float x, float y, float z) {
    float a = ax * x + ay * y + az * z;
    float b = bx * x + by * y + bz * z;
    float c = cx * x + cy * y + cz * z;
    float share = Math.abs(b) / (Math.abs(b) + Math.abs(c) + 1e-12f);
    float alongB = Math.copySign(section.slope(share), b);
    float alongC = Math.copySign(section.slope(1 - share), c);
    float radial = alongB * b + alongC * c;
    share = Math.abs(a) / (Math.abs(a) + radial + 1e-12f);
    float alongA = Math.copySign(profile.slope(share), a);
    float outwards = profile.slope(1 - share);
    gx = alongA * ax + outwards * (alongB * bx + alongC * cx);
    gy = alongA * ay + outwards * (alongB * by + alongC * cy);
    gz = alongA * az + outwards * (alongB * bz + alongC * cz);
    return alongA * a + outwards * radial;
  }
}
