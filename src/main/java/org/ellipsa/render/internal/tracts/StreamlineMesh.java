package org.ellipsa.render.internal.tracts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Vec3;
import org.ellipsa.tract.Streamline;

/**
 * Streamlines as straight segments with their direction colours, made once and drawn from any side.
 * Steps that run nearly straight are joined, which leaves about a third as many to draw. Immutable.
 */
public final class StreamlineMesh {
  /** The numbers of a segment: its start, its unit direction and its length, in scanner mm. */
  static final int STRIDE = 7;

  /** A segment joins at most so many steps, none further than an angle from the first. */
  private record Straightness(double cosine, int mostSteps) {}

  /** Keeps a segment within about a tenth of a step of its streamline. */
  private static final Straightness FINE = new Straightness(Math.cos(Math.toRadians(7)), 6);

  /** Keeps it within about half a step, with less than half as many segments. */
  private static final Straightness ROUGH = new Straightness(Math.cos(Math.toRadians(20)), 14);

  /** Lines differ in brightness by up to this, out of 256, or a dense bundle would be a blot. */
  private static final int MOST_DIMMING = 71;

  private static final int SKETCHED = 5000;

  public static final StreamlineMesh EMPTY = new StreamlineMesh(List.of());

  private float[] segments = new float[STRIDE * 64];
  private int[] colours = new int[64];
  private int count;

  public StreamlineMesh(List<Streamline> streamlines) {
    this(streamlines, FINE);
  }

  private StreamlineMesh(List<Streamline> streamlines, Straightness straightness) {
    for (int i = 0; i < streamlines.size(); i++) {
      add(streamlines.get(i), straightness, Colours.FULL - i % MOST_DIMMING);
    }
  }

  /** A rougher mesh of at most 5,000 streamlines, evenly chosen, for a view that is moving. */
  public static StreamlineMesh sketchOf(List<Streamline> streamlines) {
    int count = Math.min(SKETCHED, streamlines.size());
    return new StreamlineMesh(
        IntStream.range(0, count)
            .mapToObj(i -> streamlines.get((int) ((long) i * streamlines.size() / count)))
            .toList(),
        ROUGH);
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

  private void add(Streamline streamline, Straightness limits, int brightness) {
    float[] points = streamline.points();
    int last = streamline.size() - 1;
    int from = 0;
    while (from < last) {
      Vec3 heading = between(points, from, from + 1).unit();
      int to = from + 1;
      while (to < last
          && to - from < limits.mostSteps()
          && follows(between(points, to, to + 1), heading, limits)) {
        to++;
      }
      add(points, from, between(points, from, to), brightness);
      from = to;
    }
  }

  private void add(float[] points, int from, Vec3 span, int brightness) {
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
    colours[count++] = Colours.mix(Colours.BLACK, Colours.ofDirection(direction), brightness);
  }

  private static boolean follows(Vec3 step, Vec3 heading, Straightness limits) {
    return step.dot(heading) >= limits.cosine() * step.length();
  }

  private static Vec3 between(float[] points, int from, int to) {
    return new Vec3(
        points[3 * to] - points[3 * from],
        points[3 * to + 1] - points[3 * from + 1],
        points[3 * to + 2] - points[3 * from + 2]);
  }
}
