package org.ellipsa.study;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.transform.TransformFormat;
import org.ellipsa.scan.internal.align.GivenTransform;
import org.ellipsa.scan.internal.align.Placement;
import org.ellipsa.study.internal.discovery.AnatomySearch;
import org.ellipsa.study.internal.discovery.Companions;
import org.ellipsa.study.internal.discovery.Glob;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.jspecify.annotations.Nullable;

/**
 * How a study brings labels to each scan.
 *
 * @param drawnOn a file, a glob for each scan's own, "T1w", or the number of a DICOM series
 * @param transform a file, or a glob for each scan's own
 */
record LabelAlignment(
    @Nullable String drawnOn,
    @Nullable String transform,
    @Nullable TransformFormat format,
    boolean inverse) {
  static final LabelAlignment NONE = new LabelAlignment(null, null, null, false);

  private static final String T1 = "T1w";

  /** Refuses text that can be neither a file nor a glob. */
  static void check(String text) {
    if (existing(text).isEmpty()) {
      if (text.contains("/")) {
        throw new IllegalArgumentException(
            text + " does not exist; check the name and the folder.");
      }
      Glob.of(text);
    }
  }

  /**
   * The placement of one scan's labels.
   *
   * @param anatomical whether they were found among its subject's anatomy, and so lie on its T1
   */
  Placement of(StudyInput scan, Path labels, boolean anatomical) throws FileException {
    Path image = null;
    if (drawnOn != null) {
      image = drawnOn.equals(T1) ? t1(scan, labels) : image(scan, drawnOn);
    } else if (anatomical) {
      image =
          transform == null
              ? t1(scan, labels)
              : AnatomySearch.t1For(scan.file(), labels).orElse(null);
    }
    if (transform == null) {
      return new Placement(image, null);
    }
    Path file = existing(transform).orElse(null);
    if (file == null) {
      file = new Companions(Glob.of(transform), "transform", "--transform", false).of(scan.file());
    }
    return new Placement(image, new GivenTransform(file, format, inverse));
  }

  private static Path t1(StudyInput scan, Path labels) throws FileException {
    return AnatomySearch.t1For(scan.file(), labels)
        .orElseThrow(
            () ->
                new FileException(
                    scan.file(),
                    "has no T1w image in its subject's anat folder to place the labels by; add one,"
                        + " or give --drawn-on."));
  }

  private static Path image(StudyInput scan, String text) throws FileException {
    if (scan.isDicom() && text.matches("\\d+[a-z]*")) {
      return Path.of(text);
    }
    Optional<Path> file = existing(text);
    return file.isPresent()
        ? file.get()
        : new Companions(Glob.of(text), "anatomical image", "--drawn-on", true)
            .orAnatomical(scan.file());
  }

  private static Optional<Path> existing(String text) {
    try {
      return Optional.of(Path.of(text)).filter(Files::isRegularFile);
    } catch (InvalidPathException aPattern) {
      return Optional.empty();
    }
  }
}
