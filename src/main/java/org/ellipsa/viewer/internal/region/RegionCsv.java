package org.ellipsa.viewer.internal.region;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.ellipsa.volume.ScalarMap;

/** A region's statistics as a table with one row for each pane. */
public final class RegionCsv {
  private static final int VERSION = 1;

  private RegionCsv() {}

  public static String of(String fileName, double voxelVolume, List<RegionStatistics> rows)
      throws IOException {
    // Without a byte-order mark Excel misreads accents in the file's name.
    StringBuilder text = new StringBuilder("\ufeff");
    try (CSVPrinter table = new CSVPrinter(text, CSVFormat.RFC4180)) {
      printHeader(table);
      for (RegionStatistics row : rows) {
        for (Object cell :
            List.of(VERSION, asText(fileName), row.title(), row.settings(), row.count())) {
          table.print(cell);
        }
        table.print(number(row.count() * voxelVolume));
        for (ScalarMap measure : RegionStatistics.MEASURES) {
          table.print(number(row.of(measure).mean()));
          table.print(number(row.of(measure).deviation()));
        }
        for (int bin = 0; bin < RegionStatistics.BINS; bin++) {
          table.print(row.voxelsIn(bin));
        }
        table.println();
      }
    }
    return text.toString();
  }

  private static void printHeader(CSVPrinter table) throws IOException {
    for (String name :
        List.of("format_version", "file", "method", "settings", "voxels", "volume_mm3")) {
      table.print(name);
    }
    for (ScalarMap measure : RegionStatistics.MEASURES) {
      String unit = measure == ScalarMap.FA ? "" : "_um2_per_ms";
      table.print(measure + "_mean" + unit);
      table.print(measure + "_sd" + unit);
    }
    double width = 1.0 / RegionStatistics.BINS;
    for (int bin = 0; bin < RegionStatistics.BINS; bin++) {
      table.print(String.format(Locale.ROOT, "FA_%.2f_to_%.2f", bin * width, (bin + 1) * width));
    }
    table.println();
  }

  private static String number(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.6f", value) : "";
  }

  /** A leading apostrophe keeps a spreadsheet from running the text as a formula. */
  private static String asText(String text) {
    return text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
  }
}
