package org.ellipsa.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ellipsa.io.FileException;

/** SHA-256 in hexadecimal, as {@code sha256sum} prints it. */
public final class Checksum {
  private Checksum() {}

  public static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256.", e);
    }
  }

  public static String finish(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest());
  }

  /** The checksum of files laid end to end. */
  public static String of(List<Path> files) throws FileException {
    return of(files, () -> true);
  }

  /** The same, but it stops early, and is then worthless, once it is no longer wanted. */
  public static String of(List<Path> files, BooleanSupplier wanted) throws FileException {
    MessageDigest digest = start();
    byte[] buffer = new byte[1 << 16];
    for (Path file : files) {
      try (InputStream in = Files.newInputStream(file)) {
        for (int count = in.read(buffer);
            count >= 0 && wanted.getAsBoolean();
            count = in.read(buffer)) {
          digest.update(buffer, 0, count);
        }
      } catch (IOException e) {
        throw FileErrors.reading(file, e);
      }
    }
    return finish(digest);
  }
}
