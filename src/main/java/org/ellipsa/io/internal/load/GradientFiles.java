package org.ellipsa.io.internal.load;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.Frame;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.NumberTable;
import org.ellipsa.io.internal.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Where a raw scan's gradient table is.
 *
 * @param files FSL's bval and bvec, or MRtrix's one table, or none if the table is in the header
 */
public record GradientFiles(List<Path> files) {
  /** BIDS lets a table apply to the scans of a session, a subject or a whole study below it. */
  private static final int BIDS_LEVELS = 3;

  public static boolean areNamed(ReadOptions options) {
    return options.bval() != null || options.bvec() != null || options.grad() != null;
  }

  /** The table that the options name, or the header's, or the one beside the image, or null. */
  public static @Nullable GradientFiles find(Path image, Header header, ReadOptions options)
      throws FileException {
    Path grad = options.grad();
    if (grad != null) {
      if (options.bval() != null || options.bvec() != null) {
        throw new FileException(image, "was given two gradient tables; give only one of them.");
      }
      return new GradientFiles(List.of(grad));
    }
    if (!areNamed(options) && !header.gradients().isEmpty()) {
      return new GradientFiles(List.of());
    }
    String stem = FileNames.stem(image);
    List<Path> beside = ImagePaths.list(image.resolveSibling(""));
    Path bval = options.bval() != null ? options.bval() : fslFile(image, beside, "bval");
    Path bvec = options.bvec() != null ? options.bvec() : fslFile(image, beside, "bvec");
    grad =
        first(beside, List.of(stem + ".b", stem + ".grad", stem + "_grad.b", stem + "_grad.txt"));
    boolean ownName = bvec != null && ImagePaths.name(bvec).startsWith(stem);
    if (bval != null && bvec != null && (grad == null || ownName || areNamed(options))) {
      return new GradientFiles(List.of(bval, bvec));
    }
    if (grad == null) {
      grad = first(beside, List.of("grad.b", "grad.txt", "encoding.b"));
    }
    return grad == null || areNamed(options) ? null : new GradientFiles(List.of(grad));
  }

  /** The frame that the table's form implies. */
  public Frame frame(Header header) {
    if (files.isEmpty() && header.hasMeasurementFrame()) {
      return Frame.MEASUREMENT;
    }
    return files.size() == 2 ? Frame.FSL : Frame.SCANNER;
  }

  /** One row of x, y, z and b for each of an image's volumes. */
  double[][] rows(Path image, Header header, int volumes) throws FileException {
    if (files.size() < 2) {
      Path file = files.isEmpty() ? image : files.get(0);
      String text = files.isEmpty() ? String.join("\n", header.gradients()) : text(file);
      return table(file, NumberTable.rows(file, text), 4, image, volumes);
    }
    List<double[]> values = new ArrayList<>();
    for (double[] row : NumberTable.rows(files.get(0), text(files.get(0)))) {
      for (double value : row) {
        values.add(new double[] {value});
      }
    }
    double[][] b = table(files.get(0), values, 1, image, volumes);
    Path bvec = files.get(1);
    double[][] rows = table(bvec, NumberTable.rows(bvec, text(bvec)), 3, image, volumes);
    for (int i = 0; i < volumes; i++) {
      rows[i] = new double[] {rows[i][0], rows[i][1], rows[i][2], b[i][0]};
    }
    return rows;
  }

  /** The files' checksums, by their roles. */
  public Map<String, String> checksums() throws FileException {
    List<String> roles = files.size() == 2 ? List.of("bval", "bvec") : List.of("grad");
    Map<String, String> checksums = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      checksums.put(roles.get(i), Checksum.of(List.of(files.get(i))));
    }
    return checksums;
  }

  /** The table's place in a sentence. */
  @Override
  public String toString() {
    return files.isEmpty()
        ? "the header's gradient table"
        : String.join(" and ", files.stream().map(ImagePaths::name).toList());
  }

  private static String text(Path file) throws FileException {
    return TextFile.read(file, "a gradient table");
  }

  /** Entries of {@code width} numbers, whether they were saved as rows or as columns. */
  private static double[][] table(Path file, List<double[]> rows, int width, Path image, int count)
      throws FileException {
    int columns = rows.get(0).length;
    boolean transposed = columns != width;
    for (int row = 1; row < rows.size(); row++) {
      if (rows.get(row).length != columns) {
        throw new FileException(
            file,
            "has %d numbers in row %d but %d in the first; fill every cell with a plain number."
                .formatted(rows.get(row).length, row + 1, columns));
      }
    }
    if (transposed && rows.size() != width) {
      throw new FileException(
          file,
          "has %d by %d numbers, but needs %d for each image (%s); check which file is which."
              .formatted(rows.size(), columns, width, width == 3 ? "x y z" : "x y z b"));
    }
    int entries = transposed ? columns : rows.size();
    if (entries != count) {
      throw new FileException(
          file,
          "lists %d %s, but %s has %d images; give the table that belongs to this scan."
              .formatted(
                  entries, width == 1 ? "b-values" : "directions", ImagePaths.name(image), count));
    }
    double[][] table = new double[count][width];
    for (int entry = 0; entry < count; entry++) {
      for (int i = 0; i < width; i++) {
        table[entry][i] = transposed ? rows.get(i)[entry] : rows.get(entry)[i];
      }
    }
    return table;
  }

  private static @Nullable Path fslFile(Path image, List<Path> beside, String kind) {
    String stem = FileNames.stem(image);
    List<String> names = new ArrayList<>(List.of(stem + ".eddy_rotated_" + kind + "s"));
    for (String start : List.of(stem + ".", stem + "_", ImagePaths.name(image) + ".", "")) {
      for (String end : List.of("", "s", ".txt", "s.txt")) {
        names.add(start + kind + end);
      }
    }
    Path found = first(beside, names);
    Path folder = stem.endsWith("_dwi") ? image.toAbsolutePath().getParent() : null;
    for (int level = 0; found == null && folder != null && level <= BIDS_LEVELS; level++) {
      if (Files.exists(folder.resolve("dataset_description.json"))
          && Files.exists(folder.resolve("dwi." + kind))) {
        found = folder.resolve("dwi." + kind);
      }
      folder = folder.getParent();
    }
    return found;
  }

  private static @Nullable Path first(List<Path> files, List<String> names) {
    for (String name : names) {
      for (Path file : files) {
        if (ImagePaths.name(file).equalsIgnoreCase(name)) {
          return file;
        }
      }
    }
    return null;
  }
}
