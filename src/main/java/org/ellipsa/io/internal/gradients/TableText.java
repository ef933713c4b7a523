package org.ellipsa.io.internal.gradients;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.NumberTable;
import org.ellipsa.io.internal.text.TextFile;

/** The numbers of gradient files, whether they were saved as rows or as columns. */
final class TableText {
  /** A column's title, such as x, Gy, bvec_z or b-value. */
  private static final Pattern TITLE =
      Pattern.compile("\\b(?:g|grad|bvec|dir)?[_.]?([xyz]|b)(?:[-_]?val(?:ue)?s?)?\\b");

  private static final int TITLE_LINES = 5;

  private TableText() {}

  /** Every number of a bval file. */
  static double[] bValues(Path file) throws FileException {
    return NumberTable.rows(file, text(file)).stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** The x, y and z of each entry in a bvec file. */
  static double[][] directions(Path file) throws FileException {
    return entries(file, text(file), 3);
  }

  /** The x, y, z and b of each entry in a single file, where b may also stand first. */
  static double[][] rows(Path file) throws FileException {
    double[][] rows = entries(file, text(file), 4);
    if (distanceFromUnitLength(rows, 1) < distanceFromUnitLength(rows, 0)) {
      Arrays.setAll(rows, i -> new double[] {rows[i][1], rows[i][2], rows[i][3], rows[i][0]});
    }
    return rows;
  }

  /** The x, y, z and b of each entry in an image's header. */
  static double[][] rows(Path image, Header header) throws FileException {
    return entries(image, String.join("\n", header.gradients()), 4);
  }

  /** The length of the three numbers from a column on. */
  static double length(double[] row, int from) {
    return Math.sqrt(
        row[from] * row[from] + row[from + 1] * row[from + 1] + row[from + 2] * row[from + 2]);
  }

  private static double distanceFromUnitLength(double[][] rows, int from) {
    double sum = 0;
    for (double[] row : rows) {
      double length = length(row, from);
      sum += length > 0 ? Math.abs(length - 1) : 0;
    }
    return sum;
  }

  private static String text(Path file) throws FileException {
    return TextFile.read(file, "a gradient table");
  }

  /** Where x, y, z and b stand by a line of titles, or else in that sequence. */
  private static int[] titledColumns(String text, int width) {
    for (String line : text.toLowerCase(Locale.ROOT).lines().limit(TITLE_LINES).toList()) {
      String letters =
          TITLE.matcher(line).results().map(title -> title.group(1)).collect(Collectors.joining());
      int[] places = "xyzb".chars().limit(width).map(letters::indexOf).toArray();
      if (!line.stripLeading().startsWith("#")
          && letters.length() == width
          && Arrays.stream(places).allMatch(place -> place >= 0)) {
        return places;
      }
    }
    return IntStream.range(0, width).toArray();
  }

  private static double[][] entries(Path file, String text, int width) throws FileException {
    List<double[]> all = NumberTable.rows(file, text);
    // Some tools begin with a line that counts the entries.
    boolean counted = all.size() > 1 && Arrays.equals(all.get(0), new double[] {all.size() - 1});
    List<double[]> rows = counted ? all.subList(1, all.size()) : all;
    int columns = rows.get(0).length;
    for (int row = 1; row < rows.size(); row++) {
      if (rows.get(row).length != columns) {
        throw new FileException(
            file,
            "has %d numbers in row %d but %d in the first; fill every cell with a plain number."
                .formatted(rows.get(row).length, row + 1, columns));
      }
    }
    if (columns == width) {
      int[] places = titledColumns(text, width);
      return rows.stream()
          .map(row -> Arrays.stream(places).mapToDouble(place -> row[place]).toArray())
          .toArray(double[][]::new);
    }
    if (rows.size() != width) {
      throw new FileException(
          file,
          "has %d by %d numbers, but needs %d for each image (%s); check which file is which."
              .formatted(rows.size(), columns, width, width == 3 ? "x y z" : "x y z b"));
    }
    double[][] entries = new double[columns][];
    Arrays.setAll(entries, entry -> rows.stream().mapToDouble(row -> row[entry]).toArray());
    return entries;
  }
}
