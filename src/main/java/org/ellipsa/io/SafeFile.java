package org.ellipsa.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.ellipsa.io.internal.text.AtomicWriter;

/**
 * Writes a file so that it appears only when complete.
 *
 * @deprecated it was public only for Ellipsa's own layers. It keeps working, and gains nothing
 */
@Deprecated(since = "1.2.0")
public final class SafeFile {
  private SafeFile() {}

  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes the bytes. The stream may be closed or left open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Refuses now what {@link #write} would refuse, so that no long work is wasted. */
  public static void check(Path target, boolean force) throws FileException {
    AtomicWriter.check(target, force);
  }

  /** Writes a file, replacing an existing one only if {@code force} is set. */
  public static void write(Path target, boolean force, Content content) throws FileException {
    AtomicWriter.write(target, force, content::writeTo);
  }

  /** Writes text as UTF-8. */
  public static void writeText(Path target, boolean force, String text) throws FileException {
    AtomicWriter.writeText(target, force, text);
  }
}
