package org.ellipsa.io.internal.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ellipsa.io.Target;
import org.jspecify.annotations.Nullable;

/** The names of image files. Extensions are matched whatever their case. */
public final class ImageNames {
  private static final List<String> EXTENSIONS =
      List.of(
          ".nii.gz", ".nii", ".hdr.gz", ".hdr", ".img.gz", ".img", ".nrrd", ".nhdr", ".mif.gz",
          ".mif", ".mih");

  private ImageNames() {}

  /** The extensions of the images that can be opened, as in ".nii.gz". */
  public static List<String> extensions() {
    return EXTENSIONS;
  }

  /** A file's image extension as it is spelt, or "" if it has none. */
  public static String extension(Path file) {
    String name = ImagePaths.name(file);
    for (String extension : EXTENSIONS) {
      if (ImagePaths.hasExtension(file, extension)) {
        return name.substring(name.length() - extension.length());
      }
    }
    return "";
  }

  /** A file's name without its folder and its image extension. */
  public static String stem(Path file) {
    String name = ImagePaths.name(file);
    return name.substring(0, name.length() - extension(file).length());
  }

  /** The extension for a result made from an input: its own, or the single file of its kind. */
  public static String resultExtension(Path input) {
    if (ImagePaths.hasExtension(input, ".nii", ".nii.gz", ".nrrd", ".mif", ".mif.gz")) {
      return extension(input).toLowerCase(Locale.ROOT);
    }
    return ImagePaths.hasExtension(input, ".nhdr")
        ? ".nrrd"
        : ImagePaths.hasExtension(input, ".mih") ? ".mif" : ".nii.gz";
  }

  /** The same for a result in a tool's convention, or with null in the input's own. */
  public static String resultExtension(Path input, @Nullable Target target) {
    if (target == Target.NRRD) {
      return ".nrrd";
    }
    String own = resultExtension(input);
    boolean suits =
        target == null
            || own.startsWith(".nii")
            || (target == Target.MRTRIX && own.startsWith(".mif"));
    return suits ? own : ".nii.gz";
  }
}
