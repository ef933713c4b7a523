package org.ellipsa.render.internal.glyphs;

import org.ellipsa.space.Vec3;

/** The three orthonormal axes of a shape, in screen axes, and its radius along each in pixels. */
public record GlyphBody(Vec3 a, Vec3 b, Vec3 c, double radiusA, double radiusB, double radiusC) {
  public GlyphBody withRadii(double alongA, double alongB, double alongC) {
    return new GlyphBody(a, b, c, alongA, alongB, alongC);
  }

  public GlyphBody scaled(double factor) {
    return withRadii(radiusA * factor, radiusB * factor, radiusC * factor);
  }

  /** Adds a margin all round, but leaves no radius too thin to be seen. */
  public GlyphBody grown(double margin, double thinnest) {
    return withRadii(
        Math.max(thinnest, radiusA + margin),
        Math.max(thinnest, radiusB + margin),
        Math.max(thinnest, radiusC + margin));
  }

  /** The same shape with its first and last axes exchanged. */
  public GlyphBody reversed() {
    return new GlyphBody(c, b, a, radiusC, radiusB, radiusA);
  }

  /** An entry of the matrix C for which the ellipsoid on these axes is pᵀC⁻¹p = 1. */
  public double moment(int row, int column) {
    return radiusA * radiusA * a.get(row) * a.get(column)
        + radiusB * radiusB * b.get(row) * b.get(column)
        + radiusC * radiusC * c.get(row) * c.get(column);
  }

  /** How far the box on these axes reaches along a screen axis. */
  public double reach(int axis) {
    return radiusA * Math.abs(a.get(axis))
        + radiusB * Math.abs(b.get(axis))
        + radiusC * Math.abs(c.get(axis));
  }
}
