package org.ellipsa.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.ellipsa.notice.Notice;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read or written. The message is one sentence, fit to show to a user. */
public final class FileException extends IOException {
  private final transient Path file;
  private final transient @Nullable Notice notice;

  /**
   * Creates the sentence.
   *
   * @param predicate what follows the file's name: the cause and the remedy, with a full stop
   */
  public FileException(Path file, String predicate) {
    this(file, predicate, null);
  }

  /** A refusal whose remedy a front end may word anew. Its finding follows the file's name. */
  public FileException(Path file, Notice notice) {
    this(file, notice.toString(), notice);
  }

  private FileException(Path file, String predicate, @Nullable Notice notice) {
    // A damaged file's own text may be quoted, and must not drive the terminal.
    super((file + " " + predicate).replaceAll("\\p{Cc}", "?"));
    this.file = file;
    this.notice = notice;
  }

  public Path file() {
    return file;
  }

  /** The refusal with its code, where its remedy names a flag. */
  public Optional<Notice> notice() {
    return Optional.ofNullable(notice);
  }
}
