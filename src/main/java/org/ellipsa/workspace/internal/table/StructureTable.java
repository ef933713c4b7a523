package org.ellipsa.workspace.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ellipsa.measure.RegionEstimate;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.workspace.internal.structures.Hemisphere;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;

/** Every region and bundle in every pane, and left against right. */
public record StructureTable(List<Row> rows) {
  /** What a pane holds. */
  public record Tensors(TensorField field, LazyEstimator estimator) {}

  /** One structure, with its measurement in each pane; empty where that is not known yet. */
  public record Row(Structure structure, List<Optional<Measurement>> panes) {
    /** Diffusivities are in µm²/ms; NaN if it is not known. */
    public double mean(int pane, ScalarMap measure) {
      return panes.get(pane).map(found -> found.statistics().of(measure).mean()).orElse(Double.NaN);
    }

    /** Over the voxels that it has in a pane; NaN if there is none. */
    public RegionEstimate.Value estimate(int pane, ScalarMap measure) {
      return panes
          .get(pane)
          .flatMap(Measurement::estimate)
          .map(found -> found.of(measure))
          .orElse(new RegionEstimate.Value(Double.NaN, Double.NaN));
    }

    /** How far to the subject's right its centre lies, in scanner mm; NaN if it is not known. */
    private double rightward() {
      return panes.stream()
          .flatMap(Optional::stream)
          .mapToDouble(found -> found.voxels().centre()[0])
          .findFirst()
          .orElse(Double.NaN);
    }
  }

  /**
   * Two regions or two bundles whose names differ only in the side.
   *
   * @param name what their names share
   */
  public record Pair(String name, Row left, Row right) {
    public boolean has(Row row) {
      return row.structure().id() == left.structure().id()
          || row.structure().id() == right.structure().id();
    }

    public Asymmetry means(int pane, ScalarMap measure) {
      return new Asymmetry(left.mean(pane, measure), right.mean(pane, measure), Double.NaN);
    }

    /** The errors add in squares, which overstates that of two sides with voxels in common. */
    public Asymmetry estimates(int pane, ScalarMap measure) {
      RegionEstimate.Value one = left.estimate(pane, measure);
      RegionEstimate.Value other = right.estimate(pane, measure);
      return new Asymmetry(
          one.mean(), other.mean(), Math.hypot(one.standardError(), other.standardError()));
    }

    /** A notice if the one that is named left lies to the right of the other. */
    private Optional<Notice> swap() {
      return left.rightward() > right.rightward()
          ? Optional.of(
              Doubt.SIDES_SWAPPED.of(
                  left.structure().name()
                      + " lies to the subject's right of "
                      + right.structure().name(),
                  "check their names"))
          : Optional.empty();
    }
  }

  private enum Doubt implements Notice.Kind {
    SIDES_SWAPPED,
    STRUCTURE_AT_NOISE_FLOOR;

    @Override
    public Notice.Severity severity() {
      return Notice.Severity.DOUBT;
    }
  }

  public StructureTable {
    rows = List.copyOf(rows);
  }

  /** Tracks and measures every structure in the tensors of each pane. */
  public static StructureTable of(
      StructureSet structures, List<Tensors> panes, Workers workers, Progress progress) {
    List<Row> rows = new ArrayList<>();
    for (Structure structure : structures.all()) {
      Progress steady = any -> progress.report((double) rows.size() / structures.all().size());
      List<Optional<Measurement>> found = new ArrayList<>();
      for (Tensors pane : panes) {
        Measurement plain = Measurement.of(structure.definition(), pane.field(), workers, steady);
        found.add(Optional.of(plain.completed(pane, steady)));
      }
      rows.add(new Row(structure, found));
    }
    return new StructureTable(rows);
  }

  /** In the order of their left halves. A name that fits several on one side makes no pair. */
  public List<Pair> pairs() {
    Map<String, List<Row>> byName = new LinkedHashMap<>();
    for (Row row : rows) {
      Structure structure = row.structure();
      if (Hemisphere.of(structure.name()).isPresent()) {
        String shared = Hemisphere.without(structure.name()).toLowerCase(Locale.ROOT);
        byName.computeIfAbsent(structure.kind() + shared, key -> new ArrayList<>()).add(row);
      }
    }
    List<Pair> pairs = new ArrayList<>();
    for (List<Row> alike : byName.values()) {
      List<Row> left = on(Hemisphere.LEFT, alike);
      List<Row> right = on(Hemisphere.RIGHT, alike);
      if (left.size() == 1 && right.size() == 1) {
        String name = Hemisphere.without(left.get(0).structure().name());
        pairs.add(new Pair(name, left.get(0), right.get(0)));
      }
    }
    return pairs;
  }

  /** What a reader of the table must know, with the estimates of one pane. */
  public List<Notice> notices(int pane) {
    List<Notice> notices = new ArrayList<>();
    pairs().forEach(pair -> pair.swap().ifPresent(notices::add));
    List<String> drowned =
        rows.stream()
            .filter(
                row ->
                    row.panes()
                        .get(pane)
                        .flatMap(Measurement::estimate)
                        .filter(RegionEstimate::isAtNoiseFloor)
                        .isPresent())
            .map(row -> row.structure().name())
            .toList();
    if (!drowned.isEmpty()) {
      notices.add(
          Doubt.STRUCTURE_AT_NOISE_FLOOR.of(
              "Much of the weighted signal is lost in noise in " + String.join(", ", drowned),
              "expect more error there than the standard errors say"));
    }
    return notices;
  }

  private static List<Row> on(Hemisphere side, List<Row> rows) {
    return rows.stream()
        .filter(row -> Hemisphere.of(row.structure().name()).equals(Optional.of(side)))
        .toList();
  }
}
