package org.ellipsa.study.internal.discovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The identifiers in a DICOM file's header. They are compared, and never stored.
 *
 * @param instance the series and the image's number in it, which an anonymised copy keeps
 */
record DicomStamp(String exam, String series, String instance) {
  /** The groups that hold the identifiers come early in a file. */
  private static final int HEADER_BYTES = 1 << 16;

  private static final Pattern INSTANCE = element("\\x20\\x00\\x13\\x00");
  private static final Pattern EXAM = element("\\x20\\x00\\x0D\\x00");
  private static final Pattern SERIES = element("\\x20\\x00\\x0E\\x00");

  /** Empty for any other file, and for one that the conversion will find damaged. */
  static Optional<DicomStamp> of(Path file) {
    String header;
    try (InputStream in = Files.newInputStream(file)) {
      header = new String(in.readNBytes(HEADER_BYTES), ISO_8859_1);
    } catch (IOException reportedOnConverting) {
      return Optional.empty();
    }
    String series = last(SERIES, header);
    return series.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new DicomStamp(last(EXAM, header), series, series + "/" + last(INSTANCE, header)));
  }

  /** A little-endian tag, its type and length or its length alone, and an identifier. */
  private static Pattern element(String tag) {
    return Pattern.compile("(?s)" + tag + "(?:(?:UI|IS).\\x00|.\\x00\\x00\\x00) *([0-9.]{1,64})");
  }

  /** References to other series and exams come before a file's own. */
  private static String last(Pattern element, String header) {
    String value = "";
    for (Matcher found = element.matcher(header); found.find(); ) {
      value = found.group(1);
    }
    return value;
  }
}
