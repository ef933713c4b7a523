package org.ellipsa.render.internal.pixels;

import org.ellipsa.space.Vec3;

/** Arithmetic on packed ARGB colours. */
public final class Colours {
  public static final int BLACK = 0xFF000000;

  /** The weight at which {@link #mix(int, int, int)} gives its second colour. */
  public static final int FULL = 256;

  /** Keeps oblique directions about as bright as those along an axis. */
  private static final double GAIN = 1.15;

  private Colours() {}

  /** An opaque colour from channels that run from 0 to 1. */
  public static int of(double red, double green, double blue) {
    return BLACK | channel(red) << 16 | channel(green) << 8 | channel(blue);
  }

  /**
   * Red for left-right, green for front-back, blue for up-down. Pure blue is too dark to read on
   * black, so it is lightened a little.
   */
  public static int ofDirection(Vec3 scanner) {
    double up = GAIN * Math.abs(scanner.z());
    double lift = scanner.z() * scanner.z();
    return of(
        Math.max(GAIN * Math.abs(scanner.x()), 0.24 * lift),
        Math.max(GAIN * Math.abs(scanner.y()), 0.44 * lift),
        up);
  }

  /** Goes from one colour to another as the weight goes from 0 to {@link #FULL}. */
  public static int mix(int from, int to, int weight) {
    int rest = FULL - weight;
    // Two channels at a time, each with eight spare bits above it.
    int redBlue = ((from & 0xFF00FF) * rest + (to & 0xFF00FF) * weight) >>> 8;
    int alphaGreen = (from >>> 8 & 0xFF00FF) * rest + (to >>> 8 & 0xFF00FF) * weight;
    return (redBlue & 0xFF00FF) | (alphaGreen & 0xFF00FF00);
  }

  /** Goes from one colour to another as the share goes from 0 to 1, and no further. */
  public static int blend(int from, int to, double share) {
    return mix(from, to, (int) (FULL * clamp(share) + 0.5));
  }

  /** Eases from 0 to 1 as a value goes from one bound to the other. */
  public static double ease(double value, double from, double to) {
    double t = clamp((value - from) / (to - from));
    return t * t * (3 - 2 * t);
  }

  /** Limits a share to the range from 0 to 1; NaN gives 0. */
  public static double clamp(double share) {
    return share > 0 ? (share < 1 ? share : 1) : 0;
  }

  private static int channel(double value) {
    return (int) (255 * clamp(value) + 0.5);
  }
}
