package org.ellipsa.measure.internal.regions;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.volume.ScalarMap;

/**
 * Statistics as a table. A drawn region has a row for each field that was measured; labels have a
 * row for each label in each field, and two more columns that say which.
 */
public final class RegionCsv {
  /** Without it at the start of a file, Excel misreads accents in names. */
  public static final String BYTE_ORDER_MARK = "\ufeff";

  private static final int VERSION = 1;
  private static final List<String> SOURCE =
      List.of("format_version", "file", "method", "settings");

  /** What a spreadsheet would run; some take the full-width signs for the usual ones. */
  private static final Pattern FORMULA = Pattern.compile("^[\\s\\p{Z}]*[=+@＝＋＠－-]");

  /** Which tensors were measured, in words. */
  public record Source(String file, String method, String settings) {
    private List<Object> cells() {
      return List.of(VERSION, asText(file), asText(method), asText(settings));
    }
  }

  /** One region of one field. */
  public record Measured(Source source, RegionStatistics statistics) {}

  private RegionCsv() {}

  public static String ofRegion(List<Measured> rows) {
    StringBuilder text = new StringBuilder(line(SOURCE, columns()));
    rows.forEach(row -> text.append(line(row.source().cells(), cells(row.statistics()))));
    return text.toString();
  }

  /** The first line of a table of labels. */
  public static String labelHeader() {
    return line(SOURCE, List.of("label", "name"), columns());
  }

  /** Lines to follow {@link #labelHeader}, or those of another field. */
  public static String labelLines(Source source, List<LabelStatistics> rows) {
    StringBuilder text = new StringBuilder();
    for (LabelStatistics row : rows) {
      List<Object> which = List.of(row.label(), asText(row.name()));
      text.append(line(source.cells(), which, cells(row.statistics())));
    }
    return text.toString();
  }

  /** A leading apostrophe keeps a spreadsheet from running the text as a formula. */
  public static String asText(String text) {
    return FORMULA.matcher(text).find() ? "'" + text : text;
  }

  private static List<String> columns() {
    List<String> names = new ArrayList<>(List.of("voxels", "volume_mm3"));
    for (ScalarMap measure : RegionStatistics.MEASURES) {
      String unit = measure == ScalarMap.FA ? "" : "_um2_per_ms";
      names.add(measure + "_mean" + unit);
      names.add(measure + "_sd" + unit);
    }
    double width = 1.0 / RegionStatistics.BINS;
    for (int bin = 0; bin < RegionStatistics.BINS; bin++) {
      names.add(String.format(Locale.ROOT, "FA_%.2f_to_%.2f", bin * width, (bin + 1) * width));
    }
    return names;
  }

  private static List<Object> cells(RegionStatistics region) {
    List<Object> cells = new ArrayList<>(List.of(region.count(), number(region.volume())));
    for (ScalarMap measure : RegionStatistics.MEASURES) {
      cells.add(number(region.of(measure).mean()));
      cells.add(number(region.of(measure).deviation()));
    }
    for (int bin = 0; bin < RegionStatistics.BINS; bin++) {
      cells.add(region.voxelsIn(bin));
    }
    return cells;
  }

  private static String line(List<?>... parts) {
    Object[] cells = Stream.of(parts).flatMap(List::stream).toArray();
    return CSVFormat.RFC4180.format(cells) + CSVFormat.RFC4180.getRecordSeparator();
  }

  private static String number(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.6f", value) : "";
  }
}
