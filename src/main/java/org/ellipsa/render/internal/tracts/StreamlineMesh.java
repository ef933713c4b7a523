package org.ellipsa.render.internal.tracts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** The most streamlines of a sketch. */
  public static final int SKETCHED = 5000;

  /** The most streamlines in a piece. */
  private static final int PIECE = 64;

  /** Opaque colours are never 0. */
  private static final int BY_DIRECTION = 0;

  public static final StreamlineMesh EMPTY = new StreamlineMesh(List.of());

  /**
   * Some of a mesh's segments, which one thread draws.
   *
   * @param colours of each segment's direction, with its line's dimming in place of the alpha
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Piece(float[] segments, int[] colours, int tint) {
    int count() {
      return colours.length;
    }

    int colour(int segment) {
      int own = colours[segment];
      int hue = tint == BY_DIRECTION ? Colours.BLACK | own : tint;
      return Colours.mix(Colours.BLACK, hue, Colours.FULL - (own >>> 24));
    }
  }

  private final List<Piece> pieces;

  public StreamlineMesh(List<Streamline> streamlines) {
    this(new Builder(streamlines, FINE).pieces());
  }

  private StreamlineMesh(Stream<Piece> pieces) {
    this.pieces = pieces.toList();
  }

  /** Several meshes as one. They share their segments with it, so this takes no time. */
  public static StreamlineMesh joined(List<StreamlineMesh> meshes) {
    return new StreamlineMesh(meshes.stream().flatMap(mesh -> mesh.pieces.stream()));
  }

  /** A rougher mesh of at most 5,000 streamlines, evenly chosen, for a view that is moving. */
  public static StreamlineMesh sketchOf(List<Streamline> streamlines) {
    return new StreamlineMesh(new Builder(thinned(streamlines, SKETCHED), ROUGH).pieces());
  }

  /** At most so many of some streamlines, evenly chosen. */
  public static List<Streamline> thinned(List<Streamline> streamlines, int most) {
    int count = Math.min(most, streamlines.size());
    return IntStream.range(0, count)
        .mapToObj(i -> streamlines.get((int) ((long) i * streamlines.size() / count)))
        .toList();
  }

  /** About so many of its lines, or all if it has fewer. */
  public StreamlineMesh limitedTo(int lines) {
    int kept = (int) Math.min(pieces.size(), Math.ceil((double) lines / PIECE));
    return new StreamlineMesh(
        IntStream.range(0, kept)
            .mapToObj(i -> pieces.get((int) ((long) i * pieces.size() / kept))));
  }

  /** The same lines in one opaque colour. */
  public StreamlineMesh tinted(int colour) {
    return new StreamlineMesh(
        pieces.stream().map(piece -> new Piece(piece.segments(), piece.colours(), colour)));
  }

  List<Piece> pieces() {
    return pieces;
  }

  /** Whether any line has the colour of its direction. */
  public boolean showsDirections() {
    return pieces.stream().anyMatch(piece -> piece.tint() == BY_DIRECTION);
  }

  /** Whether both draw the very same segments in the same colours. */
  @Override
  public boolean equals(Object other) {
    return other instanceof StreamlineMesh mesh && pieces.equals(mesh.pieces);
  }

  @Override
  public int hashCode() {
    return pieces.hashCode();
  }

  private static final class Builder {
    private final Stream.Builder<Piece> pieces = Stream.builder();
    private float[] segments = new float[STRIDE * PIECE];
    private int[] colours = new int[PIECE];
    private int count;

    /** Each piece takes lines from all over the list, so that any few stand for the whole. */
    Builder(List<Streamline> streamlines, Straightness straightness) {
      int stride = (streamlines.size() + PIECE - 1) / PIECE;
      for (int first = 0; first < stride; first++) {
        for (int i = first; i < streamlines.size(); i += stride) {
          add(streamlines.get(i), straightness, i % MOST_DIMMING);
        }
        endPiece();
      }
    }

    Stream<Piece> pieces() {
      return pieces.build();
    }

    private void add(Streamline streamline, Straightness limits, int dimming) {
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
        add(points, from, between(points, from, to), dimming);
        from = to;
      }
    }

    private void add(float[] points, int from, Vec3 span, int dimming) {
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
      colours[count++] = dimming << 24 | (Colours.ofDirection(direction) & 0xFFFFFF);
    }

    private void endPiece() {
      if (count > 0) {
        float[] filled = Arrays.copyOf(segments, count * STRIDE);
        pieces.add(new Piece(filled, Arrays.copyOf(colours, count), BY_DIRECTION));
        count = 0;
      }
    }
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
