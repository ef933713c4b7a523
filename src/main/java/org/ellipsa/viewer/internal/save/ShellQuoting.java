package org.ellipsa.viewer.internal.save;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Joins words into a line that a shell splits into the same words again. */
enum ShellQuoting {
  /** sh, bash and zsh. */
  POSIX("'", "'\\\\''"),
  /** PowerShell, which also takes typographic quotes for quotes. */
  POWERSHELL("['\u2018-\u201b]", "$0$0");

  private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9_./:-]+");

  private final String quotes;
  private final String escaped;

  ShellQuoting(String quotes, String escaped) {
    this.quotes = quotes;
    this.escaped = escaped;
  }

  static ShellQuoting ofThisComputer() {
    return System.getProperty("os.name", "").startsWith("Windows") ? POWERSHELL : POSIX;
  }

  String line(List<String> words) {
    return words.stream().map(this::quote).collect(Collectors.joining(" "));
  }

  private String quote(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replaceAll(quotes, escaped) + "'";
  }
}
