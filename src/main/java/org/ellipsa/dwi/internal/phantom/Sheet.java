package org.ellipsa.dwi.internal.phantom;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.space.Vec3;

/**
 * The solid that a ball sweeps along one guide curve, or along the smooth family of curves between
 * several.
 */
record Sheet(List<List<Ball>> guides) {
  /** A point of a curve and the solid's half thickness there. */
  record Ball(Vec3 centre, double radius) {
    double depth(Vec3 place) {
      return radius - place.minus(centre).length();
    }
  }

  /** A ball and the direction of its curve. */
  record Sample(Ball ball, Vec3 tangent) {}

  /** Balls that fill the solid, about a spacing apart. */
  List<Sample> samples(double spacing) {
    int points = guides.get(0).size();
    List<List<Ball>> ribs =
        IntStream.range(0, points)
            .mapToObj(point -> guides.stream().map(guide -> guide.get(point)).toList())
            .toList();
    int gaps = ribs.stream().mapToInt(rib -> gaps(rib, spacing)).max().orElseThrow();
    List<Sample> samples = new ArrayList<>();
    for (int across = 0; across <= gaps; across++) {
      double share = (double) across / Math.max(gaps, 1);
      List<Ball> curve = ribs.stream().map(rib -> spline(rib, share)).toList();
      int steps = gaps(curve, spacing);
      for (int along = 0; along <= steps; along++) {
        Vec3 behind = spline(curve, Math.max(along - 0.5, 0) / steps).centre();
        Vec3 ahead = spline(curve, Math.min(along + 0.5, steps) / steps).centre();
        samples.add(new Sample(spline(curve, (double) along / steps), ahead.minus(behind).unit()));
      }
    }
    return samples;
  }

  /** Raises a field to the depth in this solid, out to a distance from its surface. */
  void addTo(float[] depths, AtlasLattice lattice, double reach) {
    // Seen from afar, a few balls are as good as many.
    for (Sample sample : samples(Math.max(1, reach / 8))) {
      Ball ball = sample.ball();
      lattice.forEachNear(
          ball.centre(),
          ball.radius() + reach,
          (node, place) -> depths[node] = Math.max(depths[node], (float) ball.depth(place)));
    }
  }

  private static int gaps(List<Ball> curve, double spacing) {
    double length = 0;
    for (int i = 1; i < curve.size(); i++) {
      length += curve.get(i).centre().minus(curve.get(i - 1).centre()).length();
    }
    return (int) Math.ceil(length / spacing);
  }

  /** The Catmull-Rom spline through the balls, at a share of the way from 0 to 1. */
  private static Ball spline(List<Ball> balls, double share) {
    int last = balls.size() - 1;
    int segment = (int) (share * last);
    double t = share * last - segment;
    double[] weights = {
      t * (t * (2 - t) - 1), t * t * (3 * t - 5) + 2, t * (t * (4 - 3 * t) + 1), t * t * (t - 1)
    };
    Vec3 centre = Vec3.ZERO;
    double radius = 0;
    for (int i = 0; i < weights.length; i++) {
      Ball ball = balls.get(Math.max(0, Math.min(segment + i - 1, last)));
      centre = centre.plus(ball.centre().times(weights[i] / 2));
      radius += ball.radius() * weights[i] / 2;
    }
    return new Ball(centre, radius);
  }
}
