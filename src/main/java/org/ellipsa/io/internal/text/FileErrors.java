package org.ellipsa.io.internal.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.ellipsa.io.FileException;

/** Words the common faults of files. */
public final class FileErrors {
  private FileErrors() {}

  /** Joins another sentence on, as in "a.json cannot be used: there is no method …". */
  public static FileException because(Path file, String predicate, String sentence) {
    return new FileException(
        file, predicate + ": " + Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1));
  }

  public static FileException cutShort(Path file) {
    return new FileException(file, "ends before its data do; copy or download it again.");
  }

  public static FileException damaged(Path file, String cause) {
    return new FileException(file, "is damaged (" + cause + "); copy or export it again.");
  }

  public static FileException reading(Path file, IOException cause) {
    if (cause instanceof FileException known) {
      return known;
    }
    FileException worded;
    if (cause instanceof NoSuchFileException) {
      worded = new FileException(file, "does not exist; check the name and the folder.");
    } else if (cause instanceof EOFException) {
      worded = cutShort(file);
    } else if (cause instanceof ZipException) {
      worded = damaged(file, "its compressed data do not unpack");
    } else {
      worded = new FileException(file, "cannot be read (" + reason(cause) + "); check the file.");
    }
    worded.initCause(cause);
    return worded;
  }

  static FileException listing(Path folder, IOException cause) {
    FileException worded =
        new FileException(
            folder.toAbsolutePath(),
            "is a folder that cannot be listed (" + reason(cause) + "); check its permissions.");
    worded.initCause(cause);
    return worded;
  }

  public static FileException writing(Path file, IOException cause) {
    if (cause instanceof FileException known) {
      return known;
    }
    FileException worded =
        new FileException(
            file,
            "could not be written (" + reason(cause) + "); make room or choose another folder.");
    worded.initCause(cause);
    return worded;
  }

  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }
}
