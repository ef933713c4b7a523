package org.ellipsa.internal.fault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Which release this is, as the build recorded it. */
public final class Release {
  private Release() {}

  /** As in "1.0.0". */
  public static String version() {
    try (InputStream text = Release.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As in "Ellipsa 1.0.0". */
  public static String program() {
    return "Ellipsa " + version();
  }
}
