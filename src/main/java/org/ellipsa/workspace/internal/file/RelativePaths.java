package org.ellipsa.workspace.internal.file;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Paths as a workspace holds them: from its own folder, with forward slashes on every system. */
final class RelativePaths {
  /** Words that names of scans usually have, and that are nobody's name. */
  private static final Set<String> TECHNICAL =
      Set.of(
          "anat",
          "aparc",
          "aseg",
          "atlas",
          "brain",
          "bundle",
          "bundles",
          "bval",
          "bvals",
          "bvec",
          "bvecs",
          "cst",
          "data",
          "denoised",
          "derivatives",
          "desc",
          "dicom",
          "dir",
          "dmri",
          "dseg",
          "dti",
          "dwi",
          "freesurfercolorlut",
          "label",
          "labels",
          "left",
          "lut",
          "mask",
          "mgh",
          "mgz",
          "mif",
          "mprage",
          "mri",
          "nhdr",
          "nii",
          "nrrd",
          "orig",
          "right",
          "run",
          "scan",
          "scans",
          "series",
          "ses",
          "sub",
          "tck",
          "tensor",
          "tensors",
          "tracts",
          "trk",
          "tsv",
          "txt",
          "wmparc");

  /** Three letters of an alphabet, or one of a script that writes a name in two or three. */
  private static final Pattern WORD = Pattern.compile("\\p{Lo}+|\\p{L}{3,}");

  private RelativePaths() {}

  /** The way from a folder to a file; the file's whole path if it is on another drive. */
  static String from(Path folder, Path file) {
    Path base = folder.toAbsolutePath().normalize();
    Path target = plain(file.toAbsolutePath());
    if (!Objects.equals(base.getRoot(), target.getRoot())) {
      return target.toString().replace(File.separatorChar, '/');
    }
    Path way = base.relativize(target);
    Path reached = folder.resolve(way);
    if (Files.exists(target) && !(Files.exists(reached) && isSame(reached, target))) {
      // The folder is reached through a link, so ".." leads elsewhere.
      way = real(folder).relativize(real(target));
    }
    return way.toString().isEmpty() ? "." : way.toString().replace(File.separatorChar, '/');
  }

  static Path resolve(Path folder, String way) {
    return plain(folder.toAbsolutePath().resolve(way));
  }

  /** Whether a stored path has any word that could be a person's name. */
  static boolean mayNameSomeone(String way) {
    return WORD.matcher(way)
        .results()
        .anyMatch(word -> !TECHNICAL.contains(word.group().toLowerCase(Locale.ROOT)));
  }

  /** Without "." and "..". */
  private static Path plain(Path path) {
    return !Files.exists(path) || isSame(path, path.normalize()) ? path.normalize() : real(path);
  }

  private static boolean isSame(Path one, Path other) {
    return real(one).equals(real(other));
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }
}
