package org.ellipsa.measure.internal.regions;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.ellipsa.measure.RegionEstimate;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.scan.History;
import org.ellipsa.scan.Result;
import org.ellipsa.volume.ScalarMap;
import org.jspecify.annotations.Nullable;

/**
 * The table of labels, with a row for each label in each field, and the columns and cells that
 * other tables share with it.
 */
public final class RegionCsv {
  /** Without it at the start of a file, Excel misreads accents in names. */
  public static final String BYTE_ORDER_MARK = "\ufeff";

  private static final int VERSION = 1;
  public static final List<String> SOURCE = List.of("format_version", "file", "method", "settings");

  /** What a spreadsheet would run; some take the full-width signs for the usual ones. */
  private static final Pattern FORMULA = Pattern.compile("^[\\s\\p{Z}]*[=+@＝＋＠－-]");

  /** Which tensors were measured, in words. */
  public record Source(String file, String method, String settings) {
    public static Source of(Result result) {
      History.Label label = result.history().label();
      return new Source(result.scan().name(), label.method(), label.settings());
    }

    /** Under the columns of {@link #SOURCE}. */
    public List<Object> cells() {
      return List.of(VERSION, asText(file), asText(method), asText(settings));
    }
  }

  private RegionCsv() {}

  /** The first line of a table of labels, with or without the columns of estimates at its end. */
  public static String labelHeader(boolean estimates) {
    return line(
        SOURCE, List.of("label", "name"), columns(), estimates ? estimateColumns() : List.of());
  }

  /** Lines to follow {@link #labelHeader}, or those of another field. */
  public static String labelLines(Source source, List<LabelStatistics> rows) {
    return lines(source, rows, place -> List.of());
  }

  /**
   * The same with the columns of estimates.
   *
   * @param estimates one for each row, or none, which leaves those cells empty
   */
  public static String labelLines(
      Source source, List<LabelStatistics> rows, List<RegionEstimate> estimates) {
    return lines(
        source, rows, place -> estimateCells(estimates.isEmpty() ? null : estimates.get(place)));
  }

  /** FA_estimate and FA_se, and the same for MD, AD and RD in µm²/ms. */
  public static List<String> estimateColumns() {
    return pairs(measure -> measure + "_estimate", measure -> measure + "_se");
  }

  /** Empty cells for null. */
  public static List<String> estimateCells(@Nullable RegionEstimate estimate) {
    return estimate == null
        ? pairs(measure -> "", measure -> "")
        : pairs(
            measure -> number(estimate.of(measure).mean()),
            measure -> number(estimate.of(measure).standardError()));
  }

  static List<String> spreadColumns() {
    Function<ScalarMap, String> unit = measure -> measure == ScalarMap.FA ? "" : "_um2_per_ms";
    return pairs(
        measure -> measure + "_mean" + unit.apply(measure),
        measure -> measure + "_sd" + unit.apply(measure));
  }

  static List<String> spreadCells(Function<ScalarMap, RegionStatistics.Spread> spreads) {
    return pairs(
        measure -> number(spreads.apply(measure).mean()),
        measure -> number(spreads.apply(measure).deviation()));
  }

  private static List<String> pairs(
      Function<ScalarMap, String> first, Function<ScalarMap, String> second) {
    return RegionStatistics.MEASURES.stream()
        .flatMap(measure -> Stream.of(first.apply(measure), second.apply(measure)))
        .toList();
  }

  private static String lines(
      Source source, List<LabelStatistics> rows, IntFunction<List<String>> more) {
    StringBuilder text = new StringBuilder();
    for (int place = 0; place < rows.size(); place++) {
      LabelStatistics row = rows.get(place);
      List<Object> which = List.of(row.label(), asText(row.name()));
      text.append(line(source.cells(), which, cells(row.statistics()), more.apply(place)));
    }
    return text.toString();
  }

  /** A leading apostrophe keeps a spreadsheet from running the text as a formula. */
  public static String asText(String text) {
    return FORMULA.matcher(text).find() ? "'" + text : text;
  }

  public static List<String> columns() {
    List<String> names = new ArrayList<>(List.of("voxels", "volume_mm3"));
    names.addAll(spreadColumns());
    double width = 1.0 / RegionStatistics.BINS;
    for (int bin = 0; bin < RegionStatistics.BINS; bin++) {
      names.add(String.format(Locale.ROOT, "FA_%.2f_to_%.2f", bin * width, (bin + 1) * width));
    }
    return names;
  }

  public static List<Object> cells(RegionStatistics region) {
    List<Object> cells = new ArrayList<>(List.of(region.count(), number(region.volume())));
    cells.addAll(spreadCells(region::of));
    for (int bin = 0; bin < RegionStatistics.BINS; bin++) {
      cells.add(region.voxelsIn(bin));
    }
    return cells;
  }

  public static String line(List<?>... parts) {
    Object[] cells = Stream.of(parts).flatMap(List::stream).toArray();
    return CSVFormat.RFC4180.format(cells) + CSVFormat.RFC4180.getRecordSeparator();
  }

  /** Empty for a value that does not exist. */
  public static String number(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.6f", value) : "";
  }
}
