package org.ellipsa.render.internal.glyphs;

import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.slice.SliceAxes;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Eigensystem;

/** Gives a tensor its shape and colour. A glyph's size says nothing about diffusivity. */
public final class Glyphs {
  /** The smallest ratio of two axes, so that a degenerate tensor still has a body. */
  private static final double THINNEST = 0.07;

  private static final double STICK_THICKNESS = 0.17;
  private static final double NEEDLE_THICKNESS = 0.13;
  private static final int ISOTROPIC = 0xFF80848C;
  private static final int DISC = 0xFFF2EEE4;

  private Glyphs() {}

  /** The tensor's axes on the screen, with a longest radius of 1. */
  public static GlyphBody body(Eigensystem tensor, SliceAxes axes) {
    double largest = tensor.value(0);
    return new GlyphBody(
        axes.toScreen(Vec3.eigenvector(tensor, 0)),
        axes.toScreen(Vec3.eigenvector(tensor, 1)),
        axes.toScreen(Vec3.eigenvector(tensor, 2)),
        1,
        largest > 0 ? Math.max(THINNEST, tensor.value(1) / largest) : 1,
        largest > 0 ? Math.max(THINNEST, tensor.value(2) / largest) : 1);
  }

  /** The direction's colour, fading to grey as the direction loses its meaning. */
  public static int colour(Eigensystem tensor) {
    int hue = Colours.ofDirection(Vec3.eigenvector(tensor, 0));
    return Colours.blend(
        ISOTROPIC, hue, 0.9 * Colours.ease(tensor.fractionalAnisotropy(), -0.05, 0.5));
  }

  public static Solid solid(GlyphKind kind, GlyphBody body, int colour) {
    double length = body.radiusA();
    return switch (kind) {
      case ELLIPSOID, NONE -> new Ellipsoid(body, colour);
      case SUPERQUADRIC -> superquadric(body.scaled(0.84), colour);
      case STICK ->
          new Superquadric(
              body.withRadii(0.95 * length, STICK_THICKNESS * length, STICK_THICKNESS * length),
              1,
              0.3,
              colour);
      case NEEDLE_AND_DISC -> needleAndDisc(body, colour);
    };
  }

  /** Kindlmann 2004, equation 7, with a sharpness γ of 3. */
  private static Solid superquadric(GlyphBody body, int colour) {
    double trace = body.radiusA() + body.radiusB() + body.radiusC();
    double notLinear = 1 - (body.radiusA() - body.radiusB()) / trace;
    double notPlanar = 1 - 2 * (body.radiusB() - body.radiusC()) / trace;
    double rounder = Math.max(notLinear, notPlanar);
    double sharper = Math.min(notLinear, notPlanar);
    return new Superquadric(
        notLinear <= notPlanar ? body : body.reversed(),
        rounder * rounder * rounder,
        sharper * sharper * sharper,
        colour);
  }

  private static Solid needleAndDisc(GlyphBody body, int colour) {
    double length = body.radiusA();
    GlyphBody needle = body.withRadii(length, NEEDLE_THICKNESS * length, NEEDLE_THICKNESS * length);
    GlyphBody disc = body.withRadii(THINNEST * length, body.radiusB(), body.radiusC());
    Vec3 near = body.a().times(body.a().z() < 0 ? -1 : 1);
    return new Ellipsoid(needle, colour)
        .under(new Ellipsoid(disc, Colours.blend(DISC, colour, 0.25)))
        .under(new Ellipsoid(needle, colour, near));
  }
}
