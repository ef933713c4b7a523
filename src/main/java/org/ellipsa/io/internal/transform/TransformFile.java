package org.ellipsa.io.internal.transform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.NumberTable;
import org.ellipsa.io.internal.text.TextFile;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;

/**
 * A rigid or affine transform as a file holds it. Files of up to 64 kB are read, and told apart by
 * their content.
 *
 * @param matrix the file's own numbers, whose meaning the format gives
 * @param formats those that the file may have, the likeliest first: FLIRT and MRtrix both write a
 *     bare 4×4 matrix
 */
public record TransformFile(Path path, Affine matrix, List<TransformFormat> formats) {
  private static final int LARGEST = 1 << 16;
  private static final String EXPECTED = "a transform that ITK, ANTs, FLIRT or MRtrix wrote";

  /** No image is matched to one whose sides are a hundred times as long. */
  private static final double MOST_SCALING = 1e6;

  private static final Pattern MRTRIX_COMMENT =
      Pattern.compile("(?m)^#\\h*+(command_history|centre):");
  private static final Pattern FREESURFER = Pattern.compile("(?m)^nxforms\\h*+=");

  /** Some versions of FSL write numbers so. */
  private static final Pattern HEXADECIMAL =
      Pattern.compile("0x\\p{XDigit}++(\\.\\p{XDigit}*+)?+p[-+]?+\\d{1,4}+");

  /** Reads a file of any format. */
  public static TransformFile read(Path file) throws FileException {
    byte[] bytes = bytes(file);
    TransformFile read;
    if (ItkMatlab.recognises(bytes)) {
      read = new TransformFile(file, ItkMatlab.parse(file, bytes), List.of(TransformFormat.ITK));
    } else {
      read = ofText(file, TextFile.read(file, EXPECTED));
    }
    double scaling = Math.abs(read.matrix.determinant());
    if (!(scaling > 1 / MOST_SCALING && scaling < MOST_SCALING)
        || !Arrays.stream(read.matrix.column(3)).allMatch(Double::isFinite)) {
      throw new FileException(
          file, "holds a matrix that cannot be inverted; register the images again.");
    }
    return read;
  }

  /** Refuses a name under which ITK would not read its text form. */
  public static void checkName(Path file) throws FileException {
    if (!ImagePaths.hasExtension(file, ".txt") && !ImagePaths.hasExtension(file, ".tfm")) {
      throw new FileException(
          file, "is not a name that ITK reads a text transform from; end it in .txt or .tfm.");
    }
  }

  /** ITK's text for a map from the fixed to the moving image, in scanner RAS. */
  public static String text(Affine transform) {
    Affine flip = TransformFormat.RAS_TO_LPS;
    return ItkText.format(flip.after(transform).after(flip));
  }

  /** Writes that text. */
  public static void write(Path file, Affine transform, boolean force) throws FileException {
    checkName(file);
    AtomicWriter.writeText(file, force, text(transform));
  }

  /**
   * The map from the fixed to the moving image, in scanner RAS, if the file has a format. Only
   * FLIRT's depends on the grids, which must be those that FLIRT was given.
   */
  public Affine as(TransformFormat format, Grid moving, Grid fixed) throws FileException {
    if ((format == TransformFormat.ITK) != formats.contains(TransformFormat.ITK)) {
      throw new FileException(
          path, "is not in " + format.tool() + "'s format; leave the format to be detected.");
    }
    return format.inScanner(matrix, moving, fixed);
  }

  private static byte[] bytes(Path file) throws FileException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileException(file, "is not an ordinary file; give " + EXPECTED + ".");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(LARGEST + 1);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
    if (new String(bytes, ISO_8859_1).startsWith("HDF", 1)) {
      throw new FileException(
          file,
          "is in HDF5; take its affine part out with ANTs's CompositeTransformUtil --disassemble.");
    }
    if (bytes.length > LARGEST) {
      throw new FileException(
          file, "is too large for a matrix, and warps are not supported; give " + EXPECTED + ".");
    }
    return bytes;
  }

  private static TransformFile ofText(Path file, String text) throws FileException {
    if (ItkText.recognises(text)) {
      return new TransformFile(file, ItkText.parse(file, text), List.of(TransformFormat.ITK));
    }
    if (FREESURFER.matcher(text).find()) {
      throw new FileException(file, "is FreeSurfer's LTA; convert it with lta_convert --outitk.");
    }
    List<double[]> rows = rows(file, text);
    double[] entries = rows.stream().limit(3).flatMapToDouble(Arrays::stream).toArray();
    List<TransformFormat> formats;
    if (rows.size() == 3 || MRTRIX_COMMENT.matcher(text).find()) {
      formats = List.of(TransformFormat.MRTRIX);
    } else if (ImagePaths.hasExtension(file, ".mat") || hasFlirtLayout(text)) {
      formats = List.of(TransformFormat.FLIRT, TransformFormat.MRTRIX);
    } else {
      formats = List.of(TransformFormat.MRTRIX, TransformFormat.FLIRT);
    }
    return new TransformFile(file, new Affine(entries), formats);
  }

  /** FLIRT puts two spaces after every number. */
  private static boolean hasFlirtLayout(String text) {
    return text.lines().filter(line -> line.matches("(\\S++ {2}){4}")).count() == 4;
  }

  private static List<double[]> rows(Path file, String text) throws FileException {
    FileException noMatrix =
        new FileException(file, "holds no 3×4 or 4×4 matrix; give " + EXPECTED + ".");
    String decimal =
        HEXADECIMAL.matcher(text).replaceAll(found -> "" + Double.parseDouble(found.group()));
    List<double[]> rows;
    try {
      rows = NumberTable.rows(file, decimal);
    } catch (FileException notNumbers) {
      throw noMatrix;
    }
    if (rows.size() < 3 || rows.size() > 4 || rows.stream().anyMatch(row -> row.length != 4)) {
      throw noMatrix;
    }
    for (int column = 0; column < 4 && rows.size() == 4; column++) {
      if (!(Math.abs(rows.get(3)[column] - (column == 3 ? 1 : 0)) < 1e-5)) {
        throw new FileException(
            file, "has a last row that is not 0 0 0 1; if it is transposed, write it by rows.");
      }
    }
    return rows;
  }
}
