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
import java.util.Objects;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.notice.Notice;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.Quality;

/** A study as a table with one row for each candidate. */
public final class SummaryCsv {
  private static final int VERSION = 3;

  /** The columns of each version keep their places, so those of the next come after them all. */
  private static final Set<Metric> FIRST_METRICS =
      EnumSet.range(Metric.NOISE_PERCENT, Metric.TISSUE_ML);

  private static final Set<Metric> SECOND_METRICS =
      EnumSet.range(Metric.MEAN_DISPLACEMENT_MM, Metric.HELD_OUT_GAIN);

  private static final Set<Metric> THIRD_METRICS =
      EnumSet.range(Metric.DISTORTION_MM, Metric.SIGNALS_LEFT_OUT_PERCENT);

  /** All text is quoted, or a spreadsheet that splits at semicolons could find a formula in it. */
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();

  private SummaryCsv() {}

  public static void write(Cohort cohort, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    text.write(RegionCsv.BYTE_ORDER_MARK);
    try (CSVPrinter table = new CSVPrinter(text, FORMAT)) {
      List<String> header = new ArrayList<>(List.of("input", "result", "status", "unusual"));
      FIRST_METRICS.forEach(metric -> header.add(metric.key()));
      header.addAll(List.of("settings", "warnings", "notices", "format_version"));
      SECOND_METRICS.forEach(metric -> header.add(metric.key()));
      header.addAll(List.of("motion", "corrections", "ellipsa_version", "reason"));
      header.addAll(List.of("verdict", "measured_over", "partners"));
      THIRD_METRICS.forEach(metric -> header.add(metric.key()));
      CSVFormat.RFC4180.printRecord(text, header.toArray());
      for (Outcome outcome : cohort.byVerdict()) {
        printRow(table, outcome, cohort.unusual(outcome));
      }
      for (Outcome outcome : cohort.passedOver()) {
        printRow(table, outcome, List.of());
      }
    }
  }

  private static void printRow(CSVPrinter table, Outcome outcome, List<Metric> unusual)
      throws IOException {
    Quality quality = outcome.quality();
    table.print(Escapes.pathCell(outcome.input()));
    table.print(outcome.isDone() ? Escapes.pathCell(outcome.result()) : "");
    table.print(outcome.status().word());
    table.print(String.join(" ", unusual.stream().map(Metric::key).toList()));
    printNumbers(table, outcome, FIRST_METRICS);
    table.print(quality.settings());
    String warnings = RegionCsv.asText(String.join(" ", outcome.warnings()));
    table.print(outcome.status() == Outcome.Status.PASSED_OVER ? "" : warnings);
    table.print(RegionCsv.asText(String.join(" ", Notice.notes(outcome.notices()))));
    table.print(VERSION);
    printNumbers(table, outcome, SECOND_METRICS);
    table.print(quality.motion().word());
    table.print(outcome.isDone() ? outcome.request().corrections() : "");
    table.print(outcome.isDone() ? outcome.request().program() : "");
    table.print(outcome.isDone() ? "" : warnings);
    table.print(Objects.toString(quality.verdict(), ""));
    table.print(!outcome.isDone() ? "" : quality.overBrain() ? "brain" : "all tissue");
    table.print(RegionCsv.asText(String.join("; ", quality.partners())));
    printNumbers(table, outcome, THIRD_METRICS);
    table.println();
  }

  private static void printNumbers(CSVPrinter table, Outcome outcome, Set<Metric> metrics)
      throws IOException {
    for (Metric metric : metrics) {
      String number = metric.plain(outcome.value(metric));
      table.print(number.isEmpty() ? null : new BigDecimal(number));
    }
  }
}
