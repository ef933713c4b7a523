package org.ellipsa.io.internal.image;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.NumberTable;

/** The "key: value" lines that begin a NRRD or an MRtrix image, without the first and the last. */
public record TextHeader(Path file, List<String> lines) {
  private static final int LARGEST = 1 << 24;

  /** Reads up to the line {@code end}, or to the end of a detached header. */
  public static TextHeader read(ByteSource source, String end) throws IOException {
    List<String> lines = new ArrayList<>();
    source.line(LARGEST);
    for (String line = source.line(LARGEST);
        line != null && !line.strip().equals(end);
        line = source.line(LARGEST)) {
      if (source.position() > LARGEST || line.indexOf('\0') >= 0) {
        throw FileErrors.damaged(source.file(), "its header does not end");
      }
      lines.add(line);
    }
    return new TextHeader(source.file(), List.copyOf(lines));
  }

  /** A line's key in lower case and without spaces; NRRD's "key:=value" lines have none. */
  public static String key(String line) {
    int colon = line.indexOf(':');
    return colon < 0 || line.startsWith(":=", colon)
        ? ""
        : line.substring(0, colon).replace(" ", "").toLowerCase(Locale.ROOT);
  }

  public List<String> all(String key) {
    List<String> values = new ArrayList<>();
    for (String line : lines) {
      if (key(line).equals(key)) {
        values.add(line.substring(line.indexOf(':') + 1).strip());
      }
    }
    return values;
  }

  /** The last value of a key, or "". */
  public String text(String key) {
    List<String> values = all(key);
    return values.isEmpty() ? "" : values.get(values.size() - 1);
  }

  /** The words of a value, which spaces, commas, brackets and quotes separate. */
  public static List<String> words(String value) {
    String bare = value.replaceAll("[,()\"]", " ").strip();
    return bare.isEmpty() ? List.of() : List.of(bare.split("\\s+"));
  }

  /** A key's numbers, of which there must be {@code count}. */
  public double[] numbers(String key, int count) throws FileException {
    return numbers(key, words(text(key)), count);
  }

  public double[] numbers(String key, List<String> words, int count) throws FileException {
    if (words.size() != count) {
      throw invalid(key);
    }
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = NumberTable.parse(words.get(i)).orElseThrow(() -> invalid(key));
    }
    return numbers;
  }

  /** A data file that the header names, relative to the header's folder. */
  public Path sibling(String key, String name) throws FileException {
    try {
      return file.resolveSibling(name);
    } catch (InvalidPathException e) {
      throw invalid(key);
    }
  }

  public FileException invalid(String key) {
    return FileErrors.damaged(file, "its header has no valid \"" + key + "\"");
  }
}
