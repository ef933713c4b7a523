package org.ellipsa.scan.internal.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.transform.TransformFile;
import org.ellipsa.io.internal.transform.TransformFormat;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.RigidRegistration;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A transform file that a user gave. It is tried on the images, since a matrix that is read in the
 * wrong format or direction still gives a plausible picture.
 *
 * @param format null to detect it
 * @param inverse whether the file was made with the moving and the fixed image exchanged
 */
public record GivenTransform(Path file, @Nullable TransformFormat format, boolean inverse) {
  /** One reading beats another if the images' agreement is at least this, and twice the other's. */
  private static final double CONVINCING = 0.3;

  /** The flags that ask for the same. */
  public List<String> words() {
    List<String> words = new ArrayList<>(List.of("--transform", file.toString()));
    if (format != null) {
      words.addAll(List.of("--transform-format", flag(format)));
    }
    if (inverse) {
      words.add("--inverse");
    }
    return words;
  }

  /** Reads the file as the transform between two images. */
  public Aligned between(ScalarImage moving, ScalarImage fixed, Workers workers)
      throws FileException {
    TransformFile read = TransformFile.read(file);
    List<TransformFormat> formats = format == null ? read.formats() : List.of(format);
    // For each format the transform as it is asked for and reversed; last, none at all.
    List<Affine> readings = new ArrayList<>();
    for (TransformFormat each : formats) {
      Affine forward = read.as(each, moving.grid(), fixed.grid());
      Affine backward = read.as(each, fixed.grid(), moving.grid()).inverse();
      readings.addAll(inverse ? List.of(backward, forward) : List.of(forward, backward));
    }
    readings.add(Affine.IDENTITY);
    double[] fit = RigidRegistration.agreements(moving, fixed, readings, workers);
    int chosen = formats.size() > 1 && beats(fit[2], fit[0]) ? 1 : 0;

    String name = ImagePaths.name(file);
    List<Notice> notices = new ArrayList<>();
    if (formats.size() > 1) {
      String how = name + " is a bare matrix, and is read as " + formats.get(chosen).tool() + "'s";
      TransformFormat other = formats.get(1 - chosen);
      notices.add(
          beats(fit[2 * chosen], fit[2 - 2 * chosen])
              ? AlignmentNotice.TRANSFORM_FORMAT.of(how + ", which aligns the images")
              : AlignmentNotice.TRANSFORM_FORMAT_ASSUMED.of(
                  how, "if it is " + other.tool() + "'s, add --transform-format " + flag(other)));
    }
    if (formats.get(chosen) == TransformFormat.FLIRT && !(fit[2 * chosen] >= CONVINCING)) {
      notices.add(
          AlignmentNotice.TRANSFORM_GRID_ASSUMED.of(
              name
                  + " holds only if FLIRT was given images on these very grids, which the images do not confirm",
              "for labels on another grid, name FLIRT's input with --drawn-on where the command has it"));
    }
    if (beats(fit[2 * chosen + 1], fit[2 * chosen])) {
      notices.add(
          AlignmentNotice.TRANSFORM_REVERSED.of(
              name + " aligns the images only in the other direction",
              inverse ? "leave out --inverse" : "add --inverse"));
    } else if (beats(fit[fit.length - 1], fit[2 * chosen])) {
      notices.add(
          AlignmentNotice.TRANSFORM_MISFITS.of(
              "The images are aligned by their headers, and " + name + " moves them apart",
              "check that it was made for them"));
    }
    Affine transform = readings.get(2 * chosen);
    if (transform.determinant() < 0) {
      notices.add(
          AlignmentNotice.TRANSFORM_MIRRORS.of(
              name + " mirrors the image, which exchanges left and right",
              "check that this is meant"));
    }
    return new Aligned(transform, notices);
  }

  /** An agreement is NaN where the images barely overlap. */
  private static boolean beats(double agreement, double other) {
    return agreement >= CONVINCING && !(agreement < 2 * other);
  }

  private static String flag(TransformFormat format) {
    return format.name().toLowerCase(Locale.ROOT);
  }
}
