package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ellipsa.io.internal.dicom.DicomParser.Element;
import org.ellipsa.io.internal.dicom.DicomParser.Parsed;
import org.ellipsa.io.internal.text.ImagePaths;

/**
 * Philips's PAR/REC export, version 4: a text file with a line for each slice, beside one of
 * pixels. It is read as the enhanced DICOM file that it stands for, and so gets the same checks.
 */
final class ParFile {
  private static final String TITLE = "DATA DESCRIPTION FILE";
  private static final int TITLE_WITHIN = 256;

  /** Room for the most frames that a DICOM file may have. */
  private static final int LONGEST = 64 << 20;

  private static final Map<String, Tag> GENERAL =
      Map.of(
          "Patient name", Tag.PATIENT_NAME,
          "Protocol name", Tag.SERIES_DESCRIPTION,
          "Examination name", Tag.STUDY_UID,
          "Acquisition nr", Tag.SERIES_NUMBER,
          "Max. number of slices/locations", Tag.PHILIPS_SLICES,
          "Max. number of gradient orients", Tag.PHILIPS_GRADIENTS,
          "EPI factor", Tag.PHILIPS_EPI_FACTOR);

  /** The columns of a slice's line, from 0. Version 4.0 ends before the gradient. */
  private static final int SLICE = 0;

  private static final int BITS = 7;
  private static final int SIZE = 9;
  private static final int B_VALUE = 33;
  private static final int GRADIENT = 45;

  private ParFile() {}

  static boolean isPar(Path file) {
    return ImagePaths.hasExtension(file, ".par")
        && Files.isRegularFile(file)
        && start(file, TITLE_WITHIN).contains(TITLE);
  }

  /** The PAR file of a REC file, and any other file itself. */
  static Path headerOf(Path file) {
    return ImagePaths.hasExtension(file, ".rec") ? sibling(file, "par", "PAR") : file;
  }

  static Path pixelsOf(Path par) {
    return sibling(par, "rec", "REC");
  }

  static Parsed parse(Path par) {
    DataSet data = new DataSet();
    data.put(Tag.MANUFACTURER, Manufacturer.PHILIPS.name());
    data.put(Tag.SERIES_UID, par.toString());
    data.put(Tag.ORIENTATION, "1\\0\\0\\0\\1\\0");
    double bytes = 0;
    for (String line : start(par, LONGEST).lines().map(String::strip).toList()) {
      if (line.startsWith(".") && line.contains(":")) {
        readGeneral(line, data);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        bytes += readSlice(line.split("\\s+", -1), data);
      }
    }
    boolean whole = bytes > 0 && pixelsOf(par).toFile().length() >= bytes;
    return new Parsed(data, 1, whole, Element.NONE);
  }

  private static void readGeneral(String line, DataSet data) {
    String key = line.substring(1, line.indexOf(':')).replaceFirst("<.*", "").strip();
    String value = line.substring(line.indexOf(':') + 1).strip();
    Tag tag = GENERAL.get(key);
    if (tag != null) {
      data.put(tag, value);
    } else if (key.equals("Technique") && value.contains("FE")) {
      data.put(Tag.SCANNING_SEQUENCE, "GR");
    }
  }

  /** Returns the bytes of the slice's pixels, or NaN for a line that cannot be used. */
  private static double readSlice(String[] cells, DataSet data) {
    if (cells.length <= B_VALUE || data.frames().size() >= DicomParser.MOST_FRAMES) {
      return Double.NaN;
    }
    data.put(Tag.BITS_ALLOCATED, cells[BITS]);
    data.put(Tag.COLUMNS, cells[SIZE]);
    data.put(Tag.ROWS, cells[SIZE + 1]);
    DataSet frame = data.addFrame();
    frame.put(Tag.POSITION, "0\\0\\" + cells[SLICE]);
    frame.put(Tag.B_VALUE, cells[B_VALUE]);
    if (cells.length > GRADIENT + 2) {
      frame.put(
          Tag.GRADIENT_ORIENTATION,
          String.join("\\", cells[GRADIENT], cells[GRADIENT + 1], cells[GRADIENT + 2]));
    }
    return data.number(Tag.ROWS) * data.number(Tag.COLUMNS) * data.number(Tag.BITS_ALLOCATED) / 8;
  }

  private static Path sibling(Path file, String lower, String upper) {
    String stem = ImagePaths.name(file).replaceFirst("(?s).{3}$", "");
    Path small = file.resolveSibling(stem + lower);
    return Files.exists(small) ? small : file.resolveSibling(stem + upper);
  }

  private static String start(Path file, int bytes) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(bytes), ISO_8859_1);
    } catch (IOException countsAsDamaged) {
      return "";
    }
  }
}
