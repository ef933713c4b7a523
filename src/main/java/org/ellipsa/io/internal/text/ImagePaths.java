package org.ellipsa.io.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;

/** Finds files by their names, whatever the case of their extensions. */
public final class ImagePaths {
  private ImagePaths() {}

  /** A folder's entries by name; none if there is no such folder. */
  public static List<Path> entries(Path folder) throws FileException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (NoSuchFileException | NotDirectoryException e) {
      return List.of();
    } catch (IOException e) {
      throw FileErrors.listing(folder, e);
    } catch (UncheckedIOException e) {
      throw FileErrors.listing(folder, Objects.requireNonNull(e.getCause()));
    }
  }

  public static String name(Path file) {
    Path name = file.getFileName();
    return name == null ? "" : name.toString();
  }

  public static boolean hasExtension(Path file, String... extensions) {
    String name = name(file).toLowerCase(Locale.ROOT);
    for (String extension : extensions) {
      if (name.endsWith(extension)) {
        return true;
      }
    }
    return false;
  }

  /** The other half of a pair, zipped or not: the one that exists, or else its plain name. */
  public static Path partner(Path file, String extension) {
    for (String ending : List.of(extension, extension + ".gz")) {
      for (String spelt : List.of(ending, ending.toUpperCase(Locale.ROOT))) {
        if (Files.exists(file.resolveSibling(ImageNames.stem(file) + spelt))) {
          return file.resolveSibling(ImageNames.stem(file) + spelt);
        }
      }
    }
    return file.resolveSibling(ImageNames.stem(file) + extension);
  }
}
