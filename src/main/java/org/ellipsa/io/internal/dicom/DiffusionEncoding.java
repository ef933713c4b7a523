package org.ellipsa.io.internal.dicom;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ellipsa.space.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A slice's diffusion weighting, in whatever axes its maker uses. It only tells which slices make
 * one image; the gradient table is dcm2niix's.
 *
 * @param b in s/mm²; NaN if it is not recorded
 * @param direction zero if it is not recorded
 */
record DiffusionEncoding(double b, Vec3 direction) {
  /** Scanners give their b = 0 images up to this weighting. */
  private static final double LARGEST_BASELINE = 50;

  /** Imaging gradients make the b-value differ a little from slice to slice. */
  private static final double B_TOLERANCE = 0.05;

  /** 1 − cos 2°: closer than any two directions of a scheme. */
  private static final double DIRECTION_TOLERANCE = 6e-4;

  /** GE may add 10⁹ to a b-value. */
  private static final double GE_OFFSET = 1e9;

  /** Canon's classic files have a comment such as b=1500(0.445,0.000,0.895). */
  private static final Pattern COMMENT = Pattern.compile("b=[\\d.]+\\((.*),(.*),(.*)\\)");

  static DiffusionEncoding of(DataSet frame, Manufacturer maker) {
    DiffusionEncoding own = privateOf(frame, maker);
    double b = frame.number(Tag.B_VALUE);
    Vec3 direction = frame.vector(Tag.GRADIENT_ORIENTATION, 0);
    return new DiffusionEncoding(
        Double.isNaN(b) ? own.b : b, direction == null ? own.direction : direction);
  }

  boolean isWeighted() {
    return b > LARGEST_BASELINE;
  }

  boolean isBaseline() {
    return b <= LARGEST_BASELINE;
  }

  boolean hasDirection() {
    return isWeighted() && direction.length() > 0;
  }

  boolean matches(DiffusionEncoding other) {
    if (!isWeighted() || !other.isWeighted()) {
      return isWeighted() == other.isWeighted();
    }
    double lengths = direction.length() * other.direction.length();
    return Math.abs(b - other.b) <= B_TOLERANCE * b
        && hasDirection() == other.hasDirection()
        && direction.dot(other.direction) >= (1 - DIRECTION_TOLERANCE) * lengths;
  }

  private static DiffusionEncoding privateOf(DataSet frame, Manufacturer maker) {
    Matcher comment = COMMENT.matcher(frame.text(Tag.IMAGE_COMMENTS));
    return switch (maker) {
      case SIEMENS -> of(frame.number(Tag.SIEMENS_B_VALUE), frame.vector(Tag.SIEMENS_GRADIENT, 0));
      case UIH -> of(frame.number(Tag.UIH_B_VALUE), frame.vector(Tag.UIH_GRADIENT, 0));
      case GE ->
          of(
              frame.number(Tag.GE_B_VALUE) % GE_OFFSET,
              new Vec3(
                  frame.number(Tag.GE_GRADIENT_X),
                  frame.number(Tag.GE_GRADIENT_Y),
                  frame.number(Tag.GE_GRADIENT_Z)));
      case PHILIPS ->
          of(
              frame.number(Tag.PHILIPS_B_VALUE),
              new Vec3(
                  frame.number(Tag.PHILIPS_GRADIENT_X),
                  frame.number(Tag.PHILIPS_GRADIENT_Y),
                  frame.number(Tag.PHILIPS_GRADIENT_Z)));
      case OTHER ->
          of(
              Double.NaN,
              comment.lookingAt()
                  ? new Vec3(
                      DataSet.parse(comment.group(1)),
                      DataSet.parse(comment.group(2)),
                      DataSet.parse(comment.group(3)))
                  : null);
    };
  }

  private static DiffusionEncoding of(double b, @Nullable Vec3 direction) {
    Vec3 given = Objects.requireNonNullElse(direction, Vec3.ZERO);
    return new DiffusionEncoding(b, Double.isFinite(given.length()) ? given : Vec3.ZERO);
  }
}
