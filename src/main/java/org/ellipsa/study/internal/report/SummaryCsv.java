package org.ellipsa.study.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.ellipsa.study.internal.records.Measure;
import org.ellipsa.study.internal.records.Outcome;

/** A study as a table with one row for each scan. */
public final class SummaryCsv {
  private static final int VERSION = 1;

  /** All text is quoted, or a spreadsheet that splits at semicolons could find a formula in it. */
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

  private SummaryCsv() {}

  public static void write(Cohort cohort, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    // Without a byte-order mark Excel misreads accents.
    text.write('\uFEFF');
    try (CSVPrinter table = new CSVPrinter(text, FORMAT)) {
      List<String> header = new ArrayList<>(List.of("input", "result", "status", "unusual"));
      Stream.of(Measure.values()).map(Measure::key).forEach(header::add);
      header.addAll(List.of("settings", "warnings", "notices", "format_version"));
      CSVFormat.RFC4180.printRecord(text, header.toArray());
      for (Outcome outcome : cohort.byName()) {
        printRow(table, outcome, cohort.unusual(outcome));
      }
    }
  }

  private static void printRow(CSVPrinter table, Outcome outcome, List<Measure> unusual)
      throws IOException {
    table.print(Escapes.pathCell(outcome.input()));
    table.print(outcome.isDone() ? Escapes.pathCell(outcome.result()) : "");
    table.print(outcome.status().word());
    table.print(String.join(" ", unusual.stream().map(Measure::key).toList()));
    for (Measure measure : Measure.values()) {
      String number = measure.plain(outcome.value(measure));
      table.print(number.isEmpty() ? null : new BigDecimal(number));
    }
    table.print(outcome.settings());
    table.print(Escapes.cell(String.join(" ", outcome.warnings())));
    table.print(Escapes.cell(String.join(" ", outcome.notices())));
    table.print(VERSION);
    table.println();
  }
}
