package org.ellipsa.io.internal.transform;

import java.nio.file.Path;
import java.util.Arrays;
import org.ellipsa.io.FileException;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Vec3;

/** ITK's linear transforms, each of which takes x to A(x − c) + c + t, in LPS mm. */
final class ItkTransform {
  private static final int LONGEST_QUOTE = 60;

  private ItkTransform() {}

  /**
   * The map that a type and its parameters describe.
   *
   * @param type such as AffineTransform_double_3_3
   * @param fixed the centre c, and for Euler angles whether they apply in the order x, y, z
   */
  static Affine of(Path file, String type, double[] parameters, double[] fixed)
      throws FileException {
    String kind = type.replaceFirst("_(double|float)_3_3$", "");
    int expected =
        switch (kind) {
          case "AffineTransform", "MatrixOffsetTransformBase", "Rigid3DTransform" -> 12;
          case "Similarity3DTransform" -> 7;
          case "Euler3DTransform", "VersorRigid3DTransform" -> 6;
          case "TranslationTransform" -> 3;
          default ->
              throw new FileException(
                  file,
                  "holds a transform of the type \""
                      + type.substring(0, Math.min(type.length(), LONGEST_QUOTE))
                      + "\"; give a rigid or affine one in three dimensions.");
        };
    if (parameters.length != expected || (expected > 3 && fixed.length < 3)) {
      throw new FileException(
          file, "lacks numbers of its " + kind + ", or has too many; write the transform again.");
    }
    if (expected == 3) {
      return Affine.shift(parameters);
    }
    double[] p = parameters;
    Affine linear =
        switch (kind) {
          case "Euler3DTransform" -> euler(p, fixed.length > 3 && fixed[3] != 0);
          case "VersorRigid3DTransform" -> versor(p);
          case "Similarity3DTransform" ->
              versor(p).after(new Affine(p[6], 0, 0, 0, 0, p[6], 0, 0, 0, 0, p[6], 0));
          default -> new Affine(p[0], p[1], p[2], 0, p[3], p[4], p[5], 0, p[6], p[7], p[8], 0);
        };
    int first = expected == 12 ? 9 : 3;
    Affine toCentre = Affine.shift(fixed);
    return Affine.shift(Arrays.copyOfRange(p, first, first + 3))
        .after(toCentre)
        .after(linear)
        .after(toCentre.inverse());
  }

  /** Rz Rx Ry, or Rz Ry Rx. */
  private static Affine euler(double[] angles, boolean zyx) {
    Affine x = rotation(new Vec3(angles[0], 0, 0));
    Affine y = rotation(new Vec3(0, angles[1], 0));
    return rotation(new Vec3(0, 0, angles[2])).after(zyx ? y.after(x) : x.after(y));
  }

  /** A versor is the axis times the sine of half the angle. */
  private static Affine versor(double[] parameters) {
    Vec3 versor = Vec3.of(parameters);
    return rotation(versor.unit().times(2 * StrictMath.asin(Math.min(1, versor.length()))));
  }

  private static Affine rotation(Vec3 vector) {
    return Affine.rigid(new double[] {vector.x(), vector.y(), vector.z()}, new double[3]);
  }
}
