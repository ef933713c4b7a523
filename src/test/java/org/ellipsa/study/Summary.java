package org.ellipsa.study;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads a study's tables as a spreadsheet would. */
public final class Summary {
  private Summary() {}

  /** The rows of an output folder's summary.csv. */
  public static List<CSVRecord> of(Path out) throws IOException {
    return rows(out.resolve("summary.csv"));
  }

  public static List<CSVRecord> rows(Path table) throws IOException {
    String text = Files.readString(table).substring(1);
    return CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(text)).getRecords();
  }

  /** One column by input, in the table's order. */
  public static Map<String, String> column(Path out, String name) throws IOException {
    Map<String, String> cells = new LinkedHashMap<>();
    of(out).forEach(row -> cells.put(row.get("input"), row.get(name)));
    return cells;
  }
}
