package org.ellipsa.render.internal.glyphs;

import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Vec3;

/**
 * Studio light on a glossy surface: a key light from the upper left, a fill from the viewer that
 * darkens outlines, and a Blinn highlight.
 */
public final class Lighting {
  private static final Vec3 KEY = new Vec3(-0.38, -0.52, 0.76).unit();
  private static final Vec3 HALFWAY = KEY.plus(new Vec3(0, 0, 1)).unit();
  private static final float KEY_X = (float) KEY.x();
  private static final float KEY_Y = (float) KEY.y();
  private static final float KEY_Z = (float) KEY.z();
  private static final float HALFWAY_X = (float) HALFWAY.x();
  private static final float HALFWAY_Y = (float) HALFWAY.y();
  private static final float HALFWAY_Z = (float) HALFWAY.z();

  private Lighting() {}

  /** The lit colour of a surface whose normal, of any length, is given in screen axes. */
  public static int shade(int colour, float x, float y, float z) {
    float unit = 1 / (float) Math.sqrt(x * x + y * y + z * z + 1e-20f);
    // Light wraps round to the far side, as from a large soft lamp.
    float key = 0.5f + 0.5f * unit * (x * KEY_X + y * KEY_Y + z * KEY_Z);
    float diffuse = 0.25f + 0.62f * key * key + 0.24f * unit * z;
    float facing = 0.5f + 0.5f * unit * (x * HALFWAY_X + y * HALFWAY_Y + z * HALFWAY_Z);
    // The small constants keep the powers clear of subnormal numbers, which are slow.
    float sheen = eighthPower(facing * facing + 1e-3f);
    float highlight = eighthPower(sheen + 1e-3f);
    int lit = Colours.mix(Colours.BLACK, colour, Math.min(Colours.FULL, (int) (256 * diffuse)));
    return Colours.mix(lit, 0xFFFFFFFF, (int) (20 * sheen + 120 * highlight));
  }

  private static float eighthPower(float value) {
    float square = value * value;
    float fourth = square * square;
    return fourth * fourth;
  }
}
