package org.ellipsa.study.internal.discovery;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.regex.PatternSyntaxException;

/** A pattern for the last part of a path. */
public record Glob(String text, PathMatcher matcher) {
  public static Glob of(String text) {
    String refusal = "'" + text + "' is not a pattern for a file's name: give one like '*_dwi*'.";
    if (text.isEmpty() || text.contains("/")) {
      throw new IllegalArgumentException(refusal);
    }
    try {
      return new Glob(text, FileSystems.getDefault().getPathMatcher("glob:" + text));
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(refusal, e);
    }
  }

  public boolean matches(Path file) {
    return matcher.matches(file.getFileName());
  }
}
