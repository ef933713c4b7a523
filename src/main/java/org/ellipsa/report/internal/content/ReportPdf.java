package org.ellipsa.report.internal.content;

import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.measure.RegionEstimator;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.measure.TractProfile;
import org.ellipsa.notice.Notice;
import org.ellipsa.notice.internal.Words;
import org.ellipsa.report.internal.pdf.PdfChart;
import org.ellipsa.report.internal.pdf.PdfPages;
import org.ellipsa.report.internal.pdf.TextStyle;
import org.ellipsa.scan.FurtherSeries;
import org.ellipsa.scan.History;
import org.ellipsa.scan.MethodsParagraph;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.Verdict;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.table.Measurement;
import org.ellipsa.workspace.internal.table.StructureTable;

/**
 * The sections of a report, in their sequence. It names no patient, unless a file's or a region's
 * name does.
 */
final class ReportPdf {
  static final String TITLE = "Diffusion tensor report";
  private static final String CAUTION = "Ellipsa is research software, not a medical device.";
  private static final String ESTIMATES =
      " Regional means were estimated from the unfiltered images, by Rician-corrected weighted least squares with an analytic correction of noise bias, and their standard errors from the residuals.";
  private static final Map<Verdict.Level, Color> VERDICT_COLOURS =
      Map.of(
          Verdict.Level.USABLE,
          new Color(0x1A7F37),
          Verdict.Level.WITH_CARE,
          new Color(0x9A6700),
          Verdict.Level.NOT_USABLE,
          new Color(0xCF222E));

  private final ReportSubject subject;
  private final Result result;
  private final ReportPictures pictures;
  private final PdfPages pages;

  private ReportPdf(ReportSubject subject, PdfPages pages) {
    this.subject = subject;
    this.result = subject.result();
    this.pictures = new ReportPictures(subject);
    this.pages = pages;
  }

  static byte[] of(ReportSubject subject, Progress progress) throws IOException {
    try (PdfPages pages = new PdfPages(TITLE)) {
      ReportPdf report = new ReportPdf(subject, pages);
      report.scan();
      report.corrections();
      pages.heading("Before and after");
      pages.picture(report.pictures.panes());
      progress.report(0.3);
      report.tables();
      report.structures(progress.stage(0.3, 1));
      report.methods();
      return pages.finish(Release.program() + ". " + CAUTION);
    }
  }

  private void scan() throws IOException {
    Scan scan = result.scan();
    Grid grid = scan.grid();
    List<String> names =
        Stream.concat(
                Stream.of(scan.name()),
                scan.further().stream().filter(FurtherSeries::fitted).map(FurtherSeries::name))
            .toList();
    pages.paragraph(TITLE, TextStyle.TITLE);
    pages.paragraph(Words.listed(names), TextStyle.STRONG);
    pages.paragraph(
        String.format(
            Locale.ROOT,
            "%s voxels of %.3g × %.3g × %.3g mm. SHA-256 %s. %s Do not base a diagnosis or an operation on this report.",
            grid,
            grid.spacing(0),
            grid.spacing(1),
            grid.spacing(2),
            scan.checksum().substring(0, 12),
            CAUTION),
        TextStyle.SMALL);
    Verdict verdict = result.history().verdict();
    pages.paragraph(
        verdict.toString(),
        TextStyle.HEADING.in(Objects.requireNonNull(VERDICT_COLOURS.get(verdict.level()))));
    items(
        Stream.concat(
                verdict.reasons().stream(), result.notices().stream().filter(Notice::isWarning))
            .distinct()
            .toList(),
        TextStyle.BODY);
  }

  private void corrections() throws IOException {
    pages.heading("What was corrected");
    Optional<History.Step> step = result.history().last(History.CORRECT);
    List<Notice> done =
        step.stream()
            .flatMap(found -> found.notices().stream())
            .filter(notice -> !notice.isWarning())
            .toList();
    if (done.isEmpty() || result.history().isUncorrected()) {
      pages.paragraph(
          step.isEmpty()
              ? "Nothing: the file holds tensors, and only raw images can be corrected."
              : result.history().isUncorrected()
                  ? "Nothing: this is a plain fit of the images."
                  : "See the methods below.",
          TextStyle.BODY);
    }
    items(done, TextStyle.BODY);
  }

  private void tables() throws IOException {
    ReportTables tables = new ReportTables(subject);
    pages.heading("Measures");
    pages.paragraph(
        (tables.hasEstimates()
                ? "Report the estimate: it comes from the images, and is free of the bias of noise and of any filter. Its standard error (SE) covers noise alone. The other columns give"
                : RegionEstimator.whyNot(result).map(reason -> reason.finding() + ". ").orElse("")
                    + "The columns give")
            + " the mean, with the standard deviation over the voxels in brackets."
            + (tables.hasPairs()
                ? " Beside a difference of means stands the asymmetry index, 200 (L − R) / (L + R)."
                : ""),
        TextStyle.SMALL);
    items(tables.notices(), TextStyle.BODY);
    for (ScalarMap measure : RegionStatistics.MEASURES) {
      tables.of(measure).addTo(pages);
    }
    tables.sizes().addTo(pages);
  }

  /** A left and a right half share their picture. */
  private void structures(Progress progress) throws IOException {
    List<StructureTable.Row> all = subject.named().rows();
    Set<Integer> told = new HashSet<>();
    for (StructureTable.Row row : all) {
      progress.report((double) told.size() / all.size());
      List<StructureTable.Row> rows =
          subject.named().pairs().stream()
              .filter(pair -> pair.has(row))
              .map(pair -> List.of(pair.left(), pair.right()))
              .findFirst()
              .orElse(List.of(row));
      if (told.addAll(rows.stream().map(each -> each.structure().id()).toList())) {
        pages.heading(Words.listed(rows.stream().map(each -> each.structure().name()).toList()));
        pages.picture(pictures.structures(rows));
        for (StructureTable.Row each : rows) {
          profile(each);
        }
      }
    }
  }

  /** A pane whose bundle runs along another axis has other ends, and is left out. */
  private void profile(StructureTable.Row row) throws IOException {
    TractProfile main = row.panes().get(subject.main()).flatMap(Measurement::profile).orElse(null);
    if (main == null) {
      return;
    }
    List<PdfChart> charts = new ArrayList<>();
    for (ScalarMap measure : List.of(ScalarMap.FA, ScalarMap.MD)) {
      List<PdfChart.Curve> curves = new ArrayList<>();
      for (int pane = 0; pane < subject.panes().size(); pane++) {
        List<Double> values =
            row.panes()
                .get(pane)
                .flatMap(Measurement::profile)
                .filter(profile -> profile.start().equals(main.start()))
                .map(
                    profile ->
                        IntStream.range(0, profile.nodes())
                            .mapToObj(node -> profile.of(measure, node).mean())
                            .toList())
                .orElse(List.of());
        curves.add(new PdfChart.Curve(subject.title(pane), values));
      }
      charts.add(new PdfChart(ReportTables.title(measure), main.start(), main.end(), curves));
    }
    PdfChart.addTo(pages, "Along " + row.structure().name(), charts);
    items(main.notices(), TextStyle.SMALL);
  }

  private void methods() throws IOException {
    pages.heading("Methods");
    MethodsParagraph main = result.history().methods();
    Set<String> references = new TreeSet<>(main.references());
    pages.paragraph(
        main.text() + (RegionEstimator.whyNot(result).isEmpty() ? ESTIMATES : ""), TextStyle.BODY);
    for (int pane = 0; pane < subject.panes().size(); pane++) {
      Result other = subject.panes().get(pane);
      if (pane != subject.main() && other.filtering().isPresent()) {
        MethodsParagraph filter =
            History.EMPTY.and(other.history().last(History.FILTER).orElseThrow()).methods();
        pages.paragraph(
            "For comparison, " + subject.title(pane) + ": " + filter.text(), TextStyle.SMALL);
        references.addAll(filter.references());
      }
    }
    for (String reference : references) {
      pages.item(reference, TextStyle.SMALL);
    }
  }

  private void items(List<Notice> notices, TextStyle style) throws IOException {
    for (Notice notice : notices) {
      pages.item(notice.toString(), style);
    }
  }
}
