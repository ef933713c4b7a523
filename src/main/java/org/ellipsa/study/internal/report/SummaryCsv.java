package org.ellipsa.study.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Outcome;

/** A study as a table with one row for each candidate. */
public final class SummaryCsv {
  private static final int VERSION = 2;

  /** The columns of version 1 keep their places, so later measures come after them all. */
  private static final Set<Metric> FIRST_MEASURES =
      EnumSet.range(Metric.NOISE_PERCENT, Metric.TISSUE_ML);

  private static final Set<Metric> LATER_MEASURES =
      EnumSet.complementOf(EnumSet.copyOf(FIRST_MEASURES));

  /** All text is quoted, or a spreadsheet that splits at semicolons could find a formula in it. */
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

  private SummaryCsv() {}

  public static void write(Cohort cohort, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    text.write(RegionCsv.BYTE_ORDER_MARK);
    try (CSVPrinter table = new CSVPrinter(text, FORMAT)) {
      List<String> header = new ArrayList<>(List.of("input", "result", "status", "unusual"));
      FIRST_MEASURES.forEach(metric -> header.add(metric.key()));
      header.addAll(List.of("settings", "warnings", "notices", "format_version"));
      LATER_MEASURES.forEach(metric -> header.add(metric.key()));
      header.addAll(List.of("motion", "corrections", "ellipsa_version", "reason"));
      CSVFormat.RFC4180.printRecord(text, header.toArray());
      for (Outcome outcome : cohort.byMotion()) {
        printRow(table, outcome, cohort.unusual(outcome));
      }
      for (Outcome outcome : cohort.passedOver()) {
        printRow(table, outcome, List.of());
      }
    }
  }

  private static void printRow(CSVPrinter table, Outcome outcome, List<Metric> unusual)
      throws IOException {
    table.print(Escapes.pathCell(outcome.input()));
    table.print(outcome.isDone() ? Escapes.pathCell(outcome.result()) : "");
    table.print(outcome.status().word());
    table.print(String.join(" ", unusual.stream().map(Metric::key).toList()));
    printNumbers(table, outcome, FIRST_MEASURES);
    table.print(outcome.settings());
    String warnings = RegionCsv.asText(String.join(" ", outcome.warnings()));
    table.print(outcome.status() == Outcome.Status.PASSED_OVER ? "" : warnings);
    table.print(RegionCsv.asText(String.join(" ", outcome.notices())));
    table.print(VERSION);
    printNumbers(table, outcome, LATER_MEASURES);
    table.print(outcome.motion().word());
    table.print(outcome.isDone() ? outcome.request().corrections() : "");
    table.print(outcome.isDone() ? outcome.request().program() : "");
    table.print(outcome.isDone() ? "" : warnings);
    table.println();
  }

  private static void printNumbers(CSVPrinter table, Outcome outcome, Set<Metric> measures)
      throws IOException {
    for (Metric metric : measures) {
      String number = metric.plain(outcome.value(metric));
      table.print(number.isEmpty() ? null : new BigDecimal(number));
    }
  }
}
