package org.ellipsa.report.internal.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.notice.Notice;
import org.ellipsa.report.internal.pdf.PdfTable;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.table.Measurement;
import org.ellipsa.workspace.internal.table.StructureTable;
import org.ellipsa.workspace.internal.table.TableCells;

/** The numbers of a report: a table for each measure, with left against right. */
final class ReportTables {
  private final ReportSubject subject;
  private final List<StructureTable> tables;

  ReportTables(ReportSubject subject) {
    this.subject = subject;
    tables = List.of(subject.named(), subject.listed());
  }

  boolean hasEstimates() {
    return rows().anyMatch(row -> found(row).estimate().isPresent());
  }

  boolean hasPairs() {
    return tables.stream().anyMatch(table -> !table.pairs().isEmpty());
  }

  List<Notice> notices() {
    return Stream.concat(
            tables.stream().flatMap(table -> table.notices(subject.main()).stream()),
            subject.notices().stream())
        .toList();
  }

  static String title(ScalarMap measure) {
    return measure + (measure == ScalarMap.FA ? "" : " (µm²/ms)");
  }

  PdfTable of(ScalarMap measure) {
    boolean estimates = hasEstimates();
    int main = subject.main();
    List<List<String>> lines = new ArrayList<>();
    for (StructureTable table : tables) {
      for (StructureTable.Row row : table.rows()) {
        lines.add(
            line(
                row.structure().name(),
                estimates,
                TableCells.estimate(row.estimate(main, measure)),
                pane -> TableCells.mean(row, pane, measure)));
      }
      for (StructureTable.Pair pair : table.pairs()) {
        lines.add(
            line(
                TableCells.title(pair),
                estimates,
                TableCells.difference(pair.estimates(main, measure)),
                pane -> TableCells.difference(pair.means(pane, measure))));
      }
    }
    return new PdfTable(line(title(measure), estimates, "Estimate ± SE", subject::title), lines);
  }

  /** In the pane that the report speaks for. */
  PdfTable sizes() {
    boolean bundles = rows().anyMatch(row -> row.structure().isBundle());
    int columns = bundles ? 5 : 3;
    return new PdfTable(
        List.of("Size", "Voxels", "Volume (cm³)", "Streamlines", "Mean length (mm)")
            .subList(0, columns),
        rows().map(row -> size(row).subList(0, columns)).toList());
  }

  private List<String> size(StructureTable.Row row) {
    Measurement found = found(row);
    boolean bundle = row.structure().isBundle();
    return List.of(
        row.structure().name(),
        String.valueOf(found.statistics().count()),
        String.format(Locale.ROOT, "%.2f", found.statistics().volume() / 1000),
        bundle ? String.valueOf(found.streamlines().size()) : "",
        Double.isFinite(found.meanLength()) ? String.valueOf(Math.round(found.meanLength())) : "");
  }

  private List<String> line(
      String name, boolean estimates, String estimate, IntFunction<String> ofPane) {
    List<String> cells = new ArrayList<>(estimates ? List.of(name, estimate) : List.of(name));
    IntStream.range(0, subject.panes().size()).mapToObj(ofPane).forEach(cells::add);
    return cells;
  }

  private Stream<StructureTable.Row> rows() {
    return tables.stream().flatMap(table -> table.rows().stream());
  }

  private Measurement found(StructureTable.Row row) {
    return row.panes().get(subject.main()).orElseThrow();
  }
}
