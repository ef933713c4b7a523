package org.ellipsa.render.internal.tracts;

import java.util.Arrays;
import java.util.List;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.internal.space.Vec3;

/**
 * Streamlines as straight segments with their direction colours, made once and drawn from any side.
 * Steps that run nearly straight are joined, which leaves about a third as many to draw. Immutable.
 */
public final class StreamlineMesh {
  public static final StreamlineMesh EMPTY = new StreamlineMesh(List.of());

  /** The numbers of a segment: its start, its unit direction and its length, in scanner mm. */
  static final int STRIDE = 7;

  /** Within both limits, a segment stays within about a tenth of a step of its streamline. */
  private static final double STRAIGHT_COSINE = Math.cos(Math.toRadians(7));

  private static final int MOST_STEPS = 6;

  private float[] segments = new float[STRIDE * 64];
  private int[] colours = new int[64];
  private int count;

  public StreamlineMesh(List<Streamline> streamlines) {
    streamlines.forEach(this::add);
  }

  int count() {
    return count;
  }

  float[] segments() {
    return segments;
  }

  int colour(int segment) {
    return colours[segment];
  }

  private void add(Streamline streamline) {
    float[] points = streamline.points();
    int last = streamline.size() - 1;
    int from = 0;
    while (from < last) {
      Vec3 heading = between(points, from, from + 1).unit();
      int to = from + 1;
      while (to < last && to - from < MOST_STEPS && follows(between(points, to, to + 1), heading)) {
        to++;
      }
      add(points, from, between(points, from, to));
      from = to;
    }
  }

  private void add(float[] points, int from, Vec3 span) {
    if (count == colours.length) {
      colours = Arrays.copyOf(colours, 2 * count);
      segments = Arrays.copyOf(segments, 2 * count * STRIDE);
    }
    Vec3 direction = span.unit();
    int at = count * STRIDE;
    for (int axis = 0; axis < 3; axis++) {
      segments[at + axis] = points[3 * from + axis];
      segments[at + 3 + axis] = (float) direction.get(axis);
    }
    segments[at + 6] = (float) span.length();
    colours[count++] = Colours.ofDirection(direction);
  }

  private static boolean follows(Vec3 step, Vec3 heading) {
    return step.dot(heading) >= STRAIGHT_COSINE * step.length();
  }

  private static Vec3 between(float[] points, int from, int to) {
    return new Vec3(
        points[3 * to] - points[3 * from],
        points[3 * to + 1] - points[3 * from + 1],
        points[3 * to + 2] - points[3 * from + 2]);
  }
}
