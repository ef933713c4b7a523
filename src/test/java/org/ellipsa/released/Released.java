package org.ellipsa.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Files that a release wrote, from a synthetic brain. They are never written again. */
public enum Released {
  V1_0_0("1.0.0"),
  V1_1_0("1.1.0");

  /** A raw scan with motion, eddy currents, slice dropout and two runs of unlike brightness. */
  public static final Path MOVED_SCAN = V1_1_0.file("study/in/b/dwi.nii.gz");

  private final String version;

  Released(String version) {
    this.version = version;
  }

  /** A file to read. */
  public Path file(String relative) {
    return Path.of("src/test/resources/org/ellipsa/released", version).resolve(relative);
  }

  /** Copies a file or a folder into another folder, and returns the copy. */
  public Path copy(String relative, Path into) throws IOException {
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
