package org.ellipsa.render.internal.tracts;

import org.ellipsa.render.internal.slice.Framing;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Mask;

/**
 * A camera that goes round the head, which stays upright. It never mirrors: from the front the
 * subject's right is on the left of the picture, and from behind on the right.
 *
 * @param centre the scanner position in the middle of the picture
 * @param span the tissue's longest side in mm, which fits the picture at a zoom of 1
 * @param azimuth in degrees: 0 from the front, 90 from the subject's left, 180 from behind
 * @param elevation in degrees: −90 from below, 90 from above
 */
public record Orbit(Vec3 centre, double span, double azimuth, double elevation, double zoom) {
  /** From the front left and a little above, where no slice is seen from its edge. */
  public static final double DEFAULT_AZIMUTH = 30;

  public static final double DEFAULT_ELEVATION = 15;

  private static final double MIN_ZOOM = 0.25;
  private static final double MAX_ZOOM = 16;

  /** Leaves room for the letters. */
  private static final double FILL = 0.92;

  /** How deep the drawn space is, in spans: the whole head, wherever in it the centre lies. */
  static final double DEPTH = 4;

  /** Angles and zoom are brought within their limits. */
  public Orbit {
    if (!Double.isFinite(azimuth + elevation + zoom)) {
      throw new IllegalArgumentException("The angles and the zoom must be numbers.");
    }
    azimuth = Math.IEEEremainder(azimuth, 360);
    elevation = Math.max(-90, Math.min(90, elevation));
    zoom = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, zoom));
  }

  /** The default view of all of some tissue. */
  public static Orbit around(Mask tissue) {
    Framing box = Framing.around(tissue);
    Vec3 sides = box.millimetres();
    return new Orbit(
        VoxelSpace.of(tissue.grid()).toScanner(box.middle()),
        Math.max(sides.x(), Math.max(sides.y(), sides.z())),
        DEFAULT_AZIMUTH,
        DEFAULT_ELEVATION,
        1);
  }

  /** With another scanner position in the middle. */
  public Orbit about(Vec3 newCentre) {
    return new Orbit(newCentre, span, azimuth, elevation, zoom);
  }

  public Orbit from(double newAzimuth, double newElevation) {
    return new Orbit(centre, span, newAzimuth, newElevation, zoom);
  }

  /** Turns the head so that its near side moves to the right and down, by degrees. */
  public Orbit turned(double right, double down) {
    return from(azimuth - right, elevation + down);
  }

  public Orbit zoomed(double factor) {
    return new Orbit(centre, span, azimuth, elevation, zoom * factor);
  }

  /** Drags the picture by some pixels. */
  public Orbit panned(double dx, double dy, double width, double height) {
    Vec3 shift = right().times(dx).plus(down().times(dy)).times(1 / scale(width, height));
    return new Orbit(centre.minus(shift), span, azimuth, elevation, zoom);
  }

  /** Pixels per mm in a picture of this size. */
  double scale(double width, double height) {
    return zoom * FILL * Math.max(1, Math.min(width, height)) / span;
  }

  /** Towards the right of the picture, in scanner axes. */
  Vec3 right() {
    double turn = Math.toRadians(azimuth);
    return new Vec3(-Math.cos(turn), -Math.sin(turn), 0);
  }

  Vec3 down() {
    return right().cross(towards());
  }

  /** Towards the viewer. */
  Vec3 towards() {
    double turn = Math.toRadians(azimuth);
    double lift = Math.toRadians(elevation);
    return new Vec3(-Math.sin(turn), Math.cos(turn), 0)
        .times(Math.cos(lift))
        .with(2, Math.sin(lift));
  }

  Projection projection(int width, int height) {
    double scale = scale(width, height);
    return Projection.of(
        scanner -> {
          Vec3 offset = scanner.minus(centre);
          return new Vec3(
              width / 2.0 + scale * right().dot(offset),
              height / 2.0 + scale * down().dot(offset),
              0.5 + towards().dot(offset) / (DEPTH * span));
        });
  }
}
