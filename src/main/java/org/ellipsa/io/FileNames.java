package org.ellipsa.io;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.internal.text.ImageNames;
import org.jspecify.annotations.Nullable;

/**
 * The names of image files. Extensions are matched whatever their case.
 *
 * @deprecated it was public only for Ellipsa's own layers. It keeps working, and gains nothing
 */
@Deprecated(since = "1.2.0")
public final class FileNames {
  private FileNames() {}

  /** The extensions of the images that can be opened, as in ".nii.gz". */
  public static List<String> extensions() {
    return ImageNames.extensions();
  }

  /** A file's image extension as it is spelt, or "" if it has none. */
  public static String extension(Path file) {
    return ImageNames.extension(file);
  }

  /** A file's name without its folder and its image extension. */
  public static String stem(Path file) {
    return ImageNames.stem(file);
  }

  /** The extension for a result made from an input: its own, or the single file of its kind. */
  public static String resultExtension(Path input) {
    return ImageNames.resultExtension(input);
  }

  /** The same for a result in a tool's convention, or with null in the input's own. */
  public static String resultExtension(Path input, @Nullable Target target) {
    return ImageNames.resultExtension(input, target);
  }
}
