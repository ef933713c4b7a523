package org.ellipsa.viewer.internal.interpolation;

import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.internal.glyphs.GlyphBody;
import org.ellipsa.render.internal.glyphs.Glyphs;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.slice.SliceAxes;
import org.ellipsa.space.TensorMean;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Eigensystem;

/** One row of the picture: a mean, and how its tensors are drawn. */
enum GlyphRow {
  SPLIT("Rank-preserving", "The paper's mean: it turns, then averages", TensorMean.SPLIT),
  PARTS(
      "its two parts",
      "The dominant direction and the flat ellipsoid (enlarged)",
      TensorMean.SPLIT),
  AFFINE("Full cone", "The geometric mean of whole tensors", TensorMean.AFFINE),
  EUCLIDEAN("Euclidean", "The plain average", TensorMean.EUCLIDEAN);

  /** The view looks down on the fibres by this angle, so that a flat ellipsoid is not edge-on. */
  private static final double TILT = Math.toRadians(24);

  /** A flat ellipsoid's widest radius among the two voxels, as a share of the longest axis. */
  private static final double FLAT_RADIUS = 0.7;

  final String title;
  final String explanation;
  final TensorMean method;

  GlyphRow(String title, String explanation, TensorMean method) {
    this.title = title;
    this.explanation = explanation;
    this.method = method;
  }

  /** Draws the means at some places between two voxels, side by side and all to one scale. */
  int[] draw(TensorPair pair, double[] places, int width, int height) {
    int[] pixels = new int[width * height];
    Canvas canvas = Canvas.of(pixels, width, height);
    Eigensystem first = pair.at(TensorMean.SPLIT, 0);
    Eigensystem second = pair.at(TensorMean.SPLIT, 1);
    SliceAxes axes = across(Vec3.eigenvector(first, 0), Vec3.eigenvector(second, 0), pair.slice());
    double longest = Math.max(first.value(0), second.value(0));
    double widest = Math.max(first.value(1), second.value(1));
    double cell = (double) width / places.length;
    double radius = 0.48 * Math.min(cell, height);
    for (int i = 0; i < places.length; i++) {
      Eigensystem tensor = pair.at(method, places[i]);
      GlyphBody body =
          Glyphs.body(tensor, axes).scaled(radius * Math.max(0.05, tensor.value(0) / longest));
      if (this == PARTS) {
        double enlarged = FLAT_RADIUS * longest / widest;
        body = body.withRadii(body.radiusA(), enlarged * body.radiusB(), enlarged * body.radiusC());
      }
      GlyphKind kind = this == PARTS ? GlyphKind.NEEDLE_AND_DISC : GlyphKind.ELLIPSOID;
      Glyphs.solid(kind, body, Glyphs.colour(tensor))
          .paint(canvas, (i + 0.5) * cell, height / 2.0, 1);
    }
    return pixels;
  }

  /** The view across both fibres that is nearest to the slice's own. */
  private static SliceAxes across(Vec3 first, Vec3 other, SliceAxes slice) {
    Vec3 second = other.times(first.dot(other) < 0 ? -1 : 1);
    Vec3 between = first.plus(second).unit();
    Vec3 normal = first.cross(second);
    // Parallel fibres may be seen from any side.
    normal =
        normal.length() > 1e-6 ? normal.unit() : squareTo(between, slice.towards(), slice.down());
    normal = normal.times(normal.dot(slice.towards()) < 0 ? -1 : 1);
    Vec3 towards = normal.times(Math.cos(TILT)).plus(between.times(Math.sin(TILT)));
    Vec3 right = squareTo(towards, slice.right(), slice.towards());
    return new SliceAxes(0, 1, 1, 1, 2, right, right.cross(towards), towards);
  }

  /** A unit vector's part across an axis, or a second one's if the first lies along that axis. */
  private static Vec3 squareTo(Vec3 axis, Vec3 wanted, Vec3 otherwise) {
    Vec3 chosen = Math.abs(axis.dot(wanted)) < 0.9 ? wanted : otherwise;
    return chosen.minus(axis.times(axis.dot(chosen))).unit();
  }
}
