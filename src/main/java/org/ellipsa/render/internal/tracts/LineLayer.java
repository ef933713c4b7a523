package org.ellipsa.render.internal.tracts;

import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Vec3;

/**
 * The samples into which one thread draws segments. A sample holds a nearness of 13 bits above a
 * colour of 18, so the nearest line is simply the largest number, in whichever order lines are
 * drawn. Zero is no line.
 */
final class LineLayer {
  private static final int COLOUR_BITS = 18;
  private static final int NEAREST = (1 << 13) - 1;

  /** The share of a line's brightness that its rims have, out of {@link Colours#FULL}. */
  private static final int RIM_BRIGHTNESS = 80;

  /** The bits after the point of a position across a line. */
  private static final int FRACTION = 16;

  final int[] samples;
  private final int width;
  private final int height;
  private final int fineness;
  private final Projection projection;
  private final Pen.Ink ink;
  private final float thickness;
  private final int rim;
  private final int setBack;
  private int core;
  private int dark;

  /** {@code fineness} is the number of samples along a pixel's side; sizes are in samples. */
  LineLayer(int width, int height, int fineness, Projection projection, Pen pen) {
    this.width = width;
    this.height = height;
    this.fineness = fineness;
    this.projection = projection;
    samples = new int[width * height];
    ink = pen.ink();
    thickness = (float) Math.max(1, pen.width() * fineness);
    rim = pen.rimSetBack() > 0 ? Math.max(1, Math.round(thickness / 4)) : 0;
    setBack = (int) (pen.rimSetBack() * NEAREST);
  }

  /** A sample's opaque colour. */
  static int colour(int sample) {
    return Colours.BLACK | (sample & 0x3F000) << 6 | (sample & 0xFC0) << 4 | (sample & 0x3F) << 2;
  }

  /** The sample that a black line would leave at a nearness, to compare others with. */
  static int level(double nearness) {
    return (int) (Colours.clamp(nearness) * NEAREST) << COLOUR_BITS;
  }

  /** Draws those parts of some segments whose nearness is from 0 to 1. */
  void draw(StreamlineMesh.Piece piece) {
    float[] segments = piece.segments();
    for (int segment = 0; segment < piece.count(); segment++) {
      int at = segment * StreamlineMesh.STRIDE;
      Vec3 start = projection.point(new Vec3(segments[at], segments[at + 1], segments[at + 2]));
      Vec3 direction = new Vec3(segments[at + 3], segments[at + 4], segments[at + 5]);
      Vec3 span = projection.step(direction).times(segments[at + 6]);
      double end = start.z() + span.z();
      if ((start.z() < 0 && end < 0) || (start.z() > 1 && end > 1) || isOutOfSight(start, span)) {
        continue;
      }
      double first = start.z() < 0 || start.z() > 1 ? crossing(start.z(), start.z(), span.z()) : 0;
      double last = end < 0 || end > 1 ? crossing(end, start.z(), span.z()) : 1;
      int colour = ink.colour(piece.colour(segment), direction, start.z() + span.z() / 2);
      core = packed(colour);
      dark = packed(Colours.mix(Colours.BLACK, colour, RIM_BRIGHTNESS));
      Vec3 head = start.plus(span.times(first));
      Vec3 run = span.times(last - first);
      float x = (float) head.x() * fineness;
      float y = (float) head.y() * fineness;
      float dx = (float) run.x() * fineness;
      float dy = (float) run.y() * fineness;
      if (Math.abs(dx) >= Math.abs(dy)) {
        stroke(x, y, (float) head.z(), dx, dy, (float) run.z(), true);
      } else {
        stroke(y, x, (float) head.z(), dy, dx, (float) run.z(), false);
      }
    }
  }

  private boolean isOutOfSight(Vec3 start, Vec3 span) {
    double margin = 2 * (thickness + rim);
    return Math.abs(fineness * (2 * start.x() + span.x()) - width)
            > width + margin + fineness * Math.abs(span.x())
        || Math.abs(fineness * (2 * start.y() + span.y()) - height)
            > height + margin + fineness * Math.abs(span.y());
  }

  /** The share of a segment at which it crosses the limit that a nearness lies beyond. */
  private static double crossing(double beyond, double start, double span) {
    return ((beyond < 0 ? 0 : 1) - start) / span;
  }

  /** Steps along u, the axis on which the line is longer, and draws a row of samples along v. */
  private void stroke(float u, float v, float z, float du, float dv, float dz, boolean flat) {
    float length = Math.abs(du);
    float slope = length > 0 ? dv / du : 0;
    // A segment that is seen from its end is still a dot as wide as the line.
    float reach = Math.max(length, thickness) / 2;
    float middle = u + du / 2;
    int first = Math.max(0, (int) (middle - reach + 0.5f));
    int end = Math.min(flat ? width : height, (int) (middle + reach + 0.5f));
    int limit = flat ? height : width;
    // Within 1 % of the thickness times √(1 + slope²).
    int row = (int) (thickness * (1 + 0.43f * slope * slope) + 0.5f) + 2 * rim;
    float offset = first + 0.5f - middle;
    float edge = v + dv / 2 + slope * offset - row / 2f + 0.5f;
    if (first >= end || Math.abs(edge - limit / 2f) > limit / 2f + row + (end - first)) {
      return;
    }
    float climb = (du < 0 ? -dz : dz) / (2 * reach);
    float nearness = z + dz / 2 + climb * offset;
    int along = flat ? 1 : width;
    int across = flat ? width : 1;
    long side = (long) (edge * (1 << FRACTION));
    long sideStep = (long) (slope * (1 << FRACTION));
    for (int i = first; i < end; i++, side += sideStep, nearness += climb) {
      int level = 1 + (int) (nearness * (NEAREST - 2));
      int low = (int) (side >> FRACTION);
      int line = level << COLOUR_BITS | core;
      int behind = Math.max(1, level - setBack) << COLOUR_BITS | dark;
      int at = i * along + low * across;
      boolean inside = low >= 0 && low + row <= limit;
      // Most rows are short, and starting a loop would take longer than drawing them.
      if (inside && row == 1) {
        put(at, line);
      } else if (inside && rim == 1 && row <= 4) {
        put(at, behind);
        put(at + across, line);
        put(at + (row - 2) * across, line);
        put(at + (row - 1) * across, behind);
      } else {
        for (int j = Math.max(0, -low); j < Math.min(row, limit - low); j++) {
          put(at + j * across, j < rim || j >= row - rim ? behind : line);
        }
      }
    }
  }

  private void put(int at, int sample) {
    // The larger of the two, without a branch that could not be predicted.
    int gain = sample - samples[at];
    samples[at] += gain & ~(gain >> 31);
  }

  /** The colour's bits of a sample. */
  static int packed(int colour) {
    return (colour >> 6 & 0x3F000) | (colour >> 4 & 0xFC0) | (colour >> 2 & 0x3F);
  }
}
