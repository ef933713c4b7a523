package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes patients' names and IDs out of a series' description, into which some sites type them. */
final class PatientWords {
  /** Tags (0010,0010) and (0010,0020), little-endian, with or without their type; then a length. */
  private static final Pattern ELEMENT =
      Pattern.compile("(?s)\\x10\\x00[\\x10\\x20]\\x00(?:(?:PN|LO)(.)\\x00|(.)\\x00\\x00\\x00)");

  /** The patient's group comes early in a file. */
  private static final int HEADER_BYTES = 1 << 16;

  /** A mere initial would match most descriptions. */
  private static final int SHORTEST_WORD = 2;

  private final Set<String> words = new TreeSet<>(Comparator.reverseOrder());

  /** Reads the first file of each folder. */
  PatientWords(List<Path> files) throws IOException {
    Set<Path> folders = new HashSet<>();
    for (Path file : files) {
      if (folders.add(file.resolveSibling(""))) {
        try (InputStream in = Files.newInputStream(file)) {
          add(in.readNBytes(HEADER_BYTES));
        }
      }
    }
  }

  String removedFrom(String description) {
    String rest = description;
    for (String word : words) {
      rest = rest.replaceAll("(?iu)" + Pattern.quote(word), "…");
    }
    return rest;
  }

  private void add(byte[] header) {
    Matcher element = ELEMENT.matcher(new String(header, ISO_8859_1));
    while (element.find()) {
      int length = (element.group(1) != null ? element.group(1) : element.group(2)).charAt(0);
      for (Charset charset : List.of(UTF_8, ISO_8859_1)) {
        String value =
            new String(
                header, element.end(), Math.min(length, header.length - element.end()), charset);
        Pattern.compile("[^\\p{L}\\p{N}]+")
            .splitAsStream(value)
            .filter(word -> word.length() >= SHORTEST_WORD)
            .forEach(words::add);
      }
    }
  }
}
