package org.ellipsa.study.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;

/** The labelled regions of all finished scans, as one table. */
public final class RegionTable {
  public static final String NAME = "regions.csv";

  private static final String HEADER = RegionCsv.labelHeader(true);
  private static final List<String> COLUMNS = List.of(HEADER.strip().split(",", -1));

  private static final CSVFormat ROWS =
      CSVFormat.RFC4180
          .builder()
          .setHeader(COLUMNS.toArray(String[]::new))
          .setLenientEof(true)
          .setTrailingData(true)
          .get();

  private RegionTable() {}

  /** The rows that 1.1.0 stored end before the estimates, and get empty cells for them. */
  public static void write(Cohort cohort, RecordStore store, OutputStream out) throws IOException {
    out.write((RegionCsv.BYTE_ORDER_MARK + HEADER).getBytes(UTF_8));
    for (Outcome outcome : cohort.scans()) {
      for (Map<String, String> row : rowsOf(outcome, store)) {
        List<String> cells = COLUMNS.stream().map(column -> row.getOrDefault(column, "")).toList();
        out.write(RegionCsv.line(cells).getBytes(UTF_8));
      }
    }
  }

  /** A scan's rows by their columns; none if it has no regions. */
  static List<Map<String, String>> rowsOf(Outcome outcome, RecordStore store) throws IOException {
    if (!store.hasRegions(outcome)) {
      return List.of();
    }
    String text = new String(Files.readAllBytes(store.regions(outcome.result())), UTF_8);
    try (CSVParser parser = CSVParser.parse(text, ROWS)) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }
}
