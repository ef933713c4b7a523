package org.ellipsa.io;

import java.io.IOException;
import java.nio.file.Path;

/** A file that cannot be read or written. The message is one sentence, fit to show to a user. */
public final class FileException extends IOException {
  /**
   * Creates the sentence.
   *
   * @param predicate what follows the file's name: the cause and the remedy, with a full stop
   */
  public FileException(Path file, String predicate) {
    // A damaged file's own text may be quoted, and must not drive the terminal.
    super((file + " " + predicate).replaceAll("\\p{Cc}", "?"));
  }
}
