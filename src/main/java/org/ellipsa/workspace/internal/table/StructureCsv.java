package org.ellipsa.workspace.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.measure.internal.regions.ProfileCsv;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.structures.Hemisphere;
import org.ellipsa.workspace.internal.structures.Structure;

/** A table of regions and bundles as CSV, with the columns of {@link RegionCsv} first. */
public final class StructureCsv {
  private StructureCsv() {}

  /**
   * A line for each structure in each pane. Both halves of a pair carry its asymmetry.
   *
   * @param panes what each pane of the table holds
   */
  public static String statistics(StructureTable table, List<RegionCsv.Source> panes) {
    List<String> own =
        new ArrayList<>(List.of("name", "kind", "streamlines", "mean_length_mm", "side", "pair"));
    RegionStatistics.MEASURES.forEach(measure -> own.add(measure + "_asymmetry_percent"));
    RegionStatistics.MEASURES.forEach(
        measure ->
            own.addAll(
                List.of(measure + "_estimate_left_minus_right", measure + "_se_left_minus_right")));
    StringBuilder text =
        new StringBuilder(
            RegionCsv.line(
                RegionCsv.SOURCE, RegionCsv.columns(), RegionCsv.estimateColumns(), own));
    List<StructureTable.Pair> pairs = table.pairs();
    for (StructureTable.Row row : table.rows()) {
      Optional<StructureTable.Pair> pair = pairs.stream().filter(each -> each.has(row)).findFirst();
      for (int pane = 0; pane < panes.size(); pane++) {
        Measurement found = row.panes().get(pane).orElseThrow();
        text.append(
            RegionCsv.line(
                panes.get(pane).cells(),
                RegionCsv.cells(found.statistics()),
                RegionCsv.estimateCells(found.estimate().orElse(null)),
                identity(row.structure(), found),
                asymmetry(row.structure(), pair, pane)));
      }
    }
    return text.toString();
  }

  /** A line for each node of each bundle in each pane, as {@code ellipsa profile} writes them. */
  public static String profiles(StructureTable table, List<RegionCsv.Source> panes) {
    StringBuilder text = new StringBuilder(ProfileCsv.header());
    for (StructureTable.Row row : table.rows()) {
      for (int pane = 0; pane < panes.size(); pane++) {
        RegionCsv.Source source = panes.get(pane);
        row.panes()
            .get(pane)
            .flatMap(Measurement::profile)
            .ifPresent(
                profile -> text.append(ProfileCsv.lines(source, row.structure().name(), profile)));
      }
    }
    return text.toString();
  }

  private static List<Object> identity(Structure structure, Measurement found) {
    return List.of(
        RegionCsv.asText(structure.name()),
        structure.kind(),
        structure.isBundle() ? found.streamlines().size() : "",
        RegionCsv.number(found.meanLength()));
  }

  private static List<String> asymmetry(
      Structure structure, Optional<StructureTable.Pair> pair, int pane) {
    List<String> cells = new ArrayList<>();
    cells.add(
        Hemisphere.of(structure.name())
            .map(side -> side.title().toLowerCase(Locale.ROOT))
            .orElse(""));
    cells.add(pair.map(both -> RegionCsv.asText(both.name())).orElse(""));
    for (ScalarMap measure : RegionStatistics.MEASURES) {
      cells.add(pair.map(both -> RegionCsv.number(both.means(pane, measure).index())).orElse(""));
    }
    for (ScalarMap measure : RegionStatistics.MEASURES) {
      Optional<Asymmetry> sides = pair.map(both -> both.estimates(pane, measure));
      cells.add(sides.map(Asymmetry::difference).map(RegionCsv::number).orElse(""));
      cells.add(sides.map(Asymmetry::standardError).map(RegionCsv::number).orElse(""));
    }
    return cells;
  }
}
