package org.ellipsa.tract;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Progress;

/** The points of a streamline from its seed to one end; the seed alone if it got no further. */
record Half(List<Vec3> points) {
  /** Halves of two streamlines that leave one seed the same way. */
  record Pair(Half reference, Half other) {
    double endsApart() {
      return reference.end().minus(other.end()).length();
    }

    /** After some steps. A half that has ended by then stays at its end. */
    double apartAfter(int steps) {
      return reference.after(steps).minus(other.after(steps)).length();
    }
  }

  /** The two halves that a tracker finds from a seed. */
  static List<Half> tracked(Tracker tracker, Vec3 seed) {
    Seeds one = Seeds.at(List.of(new double[] {seed.x(), seed.y(), seed.z()}));
    Half stuck = new Half(List.of(seed));
    return tracker.track(one, Progress.NONE).stream()
        .findFirst()
        .map(streamline -> of(streamline, seed))
        .orElse(List.of(stuck, stuck));
  }

  /** Cuts a streamline at the point nearest to its seed. */
  static List<Half> of(Streamline streamline, Vec3 seed) {
    List<Vec3> all =
        IntStream.range(0, streamline.size()).mapToObj(i -> point(streamline, i)).toList();
    int cut =
        IntStream.range(0, all.size())
            .boxed()
            .min(Comparator.comparingDouble(i -> all.get(i).minus(seed).length()))
            .orElseThrow();
    return List.of(
        new Half(IntStream.rangeClosed(0, cut).mapToObj(i -> all.get(cut - i)).toList()),
        new Half(all.subList(cut, all.size())));
  }

  static List<Pair> paired(List<Half> reference, List<Half> other) {
    int first = heading(reference).dot(heading(other)) >= 0 ? 0 : 1;
    return List.of(
        new Pair(reference.get(0), other.get(first)),
        new Pair(reference.get(1), other.get(1 - first)));
  }

  int steps() {
    return points.size() - 1;
  }

  private Vec3 end() {
    return after(steps());
  }

  private Vec3 after(int steps) {
    return points.get(Math.min(steps, steps()));
  }

  private static Vec3 heading(List<Half> halves) {
    return halves.get(1).after(1).minus(halves.get(0).after(1));
  }

  private static Vec3 point(Streamline streamline, int index) {
    float[] points = streamline.points();
    return new Vec3(points[3 * index], points[3 * index + 1], points[3 * index + 2]);
  }
}
