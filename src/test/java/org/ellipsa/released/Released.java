package org.ellipsa.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Files that release 1.0.0 wrote, from a synthetic brain. They are never written again. */
public final class Released {
  private static final Path FOLDER = Path.of("src/test/resources/org/ellipsa/released/1.0.0");

  private Released() {}

  /** A file to read. */
  public static Path file(String relative) {
    return FOLDER.resolve(relative);
  }

  /** Copies a file or a folder into another folder, and returns the copy. */
  public static Path copy(String relative, Path into) throws IOException {
    Path source = file(relative);
    Path copy = into.resolve(source.getFileName());
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(source.relativize(file).toString()));
      }
    }
    return copy;
  }
}
