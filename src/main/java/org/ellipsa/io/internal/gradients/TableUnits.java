package org.ellipsa.io.internal.gradients;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.notice.Notice;

/** Brings a table's numbers to s/mm² and unit directions, and says what that took. */
final class TableUnits {
  /** Directions that were rounded to two decimals are still unit vectors. */
  private static final double LENGTH_TOLERANCE = 0.03;

  /** A largest b-value under this is in ms/µm², since it would weight nothing in s/mm². */
  private static final double LEAST_B = 20;

  /** No scanner reaches this in s/mm²; in ms/mm² it is a weak 300 s/mm². */
  private static final double MOST_B = 3e5;

  /** Likewise between ms/mm² and s/m². */
  private static final double LEAST_SI_B = 5e7;

  private TableUnits() {}

  /**
   * The table of rows of x, y, z and b.
   *
   * @throws IllegalArgumentException with a sentence, if a number is negative or missing
   */
  static GradientTable table(double[][] rows, List<Notice> notices) {
    double[] b = Arrays.stream(rows).mapToDouble(row -> row[3]).toArray();
    double unit = unit(Arrays.stream(b).max().orElse(0), notices);
    double[][] directions = new double[rows.length][];
    Arrays.setAll(b, i -> unit * rows[i][3]);
    Arrays.setAll(directions, i -> Arrays.copyOf(rows[i], 3));
    GradientTable table = withBaselines(new GradientTable(b, directions), notices);

    double[] lengths = new double[rows.length];
    Arrays.setAll(lengths, i -> table.isUnweighted(i) ? 0 : TableText.length(rows[i], 0));
    var spread = Arrays.stream(lengths).filter(length -> length > 1e-6).summaryStatistics();
    if (spread.getCount() == 0
        || (spread.getMin() > 1 - LENGTH_TOLERANCE && spread.getMax() < 1 + LENGTH_TOLERANCE)) {
      return table;
    }
    // Scanners encode lower shells as shorter directions under a single b-value.
    var listed =
        IntStream.range(0, b.length)
            .filter(i -> !table.isUnweighted(i))
            .mapToDouble(table::bValue)
            .summaryStatistics();
    if (listed.getMin() <= 0.98 * listed.getMax()
        || Math.abs(spread.getMax() - 1) > LENGTH_TOLERANCE) {
      notices.add(
          FileNotice.TABLE_INTERPRETED.of(
              "The directions are not unit vectors; their lengths were ignored, as FSL does"));
      return table;
    }
    notices.add(
        FileNotice.TABLE_INTERPRETED.of(
            "Some directions are shorter than 1; their b-values were scaled by the squared length, as MRtrix does"));
    Arrays.setAll(b, i -> table.bValue(i) * (lengths[i] > 1e-6 ? lengths[i] * lengths[i] : 1));
    return new GradientTable(b, directions);
  }

  /** Some tools list the nominal b-value for every image, and mark b = 0 by no direction alone. */
  private static GradientTable withBaselines(GradientTable table, List<Notice> notices) {
    int size = table.size();
    if (IntStream.range(0, size).anyMatch(i -> table.bValue(i) != table.bValue(0))
        || IntStream.range(0, size).noneMatch(table::isTrace)
        || IntStream.range(0, size).allMatch(table::isTrace)) {
      return table;
    }
    notices.add(
        FileNotice.TABLE_INTERPRETED.of(
            "Every image is listed with the same b-value; those with no direction were taken for b = 0, as MRtrix does"));
    return new GradientTable(
        IntStream.range(0, size).mapToDouble(i -> table.isTrace(i) ? 0 : table.bValue(i)).toArray(),
        IntStream.range(0, size).mapToObj(table::direction).toArray(double[][]::new));
  }

  /** One of the table's units, in s/mm². */
  private static double unit(double largest, List<Notice> notices) {
    if (!(largest > 0) || (largest >= LEAST_B && largest <= MOST_B)) {
      return 1;
    }
    String name = largest < LEAST_B ? "ms/µm²" : largest < LEAST_SI_B ? "ms/mm²" : "s/m²";
    notices.add(FileNotice.TABLE_INTERPRETED.of("The b-values were taken to be in " + name));
    return largest < LEAST_B ? 1e3 : largest < LEAST_SI_B ? 1e-3 : 1e-6;
  }
}
