package org.ellipsa.viewer.internal.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Polygon;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.measure.TractProfile;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.table.Measurement;
import org.ellipsa.workspace.internal.table.StructureTable;
import org.jspecify.annotations.Nullable;

/**
 * A region's FA histogram, or a bundle's profile, with a curve for each pane. The other side of a
 * pair is dashed, and a band gives the selected pane's standard deviation.
 */
final class StructureChart extends VBox {
  private static final String DASHED = "-fx-stroke-dash-array: 4 5; -fx-stroke-width: 1.5";

  /** A chart with a band under its curves. */
  private static final class Plot extends LineChart<Number, Number> {
    private final Polygon band = new Polygon();

    /** In the axes' units. */
    private List<Point2D> outline = List.of();

    Plot(NumberAxis across, NumberAxis up) {
      super(across, up);
      setAnimated(false);
      setCreateSymbols(false);
      setLegendVisible(false);
      setVerticalGridLinesVisible(false);
      setMinSize(0, 0);
      setPrefSize(0, 0);
      for (NumberAxis axis : List.of(across, up)) {
        axis.setAnimated(false);
        axis.setMinorTickVisible(false);
        axis.setTickMarkVisible(false);
      }
      getPlotChildren().add(band);
    }

    @Override
    protected void layoutPlotChildren() {
      super.layoutPlotChildren();
      band.getPoints()
          .setAll(
              outline.stream()
                  .flatMap(
                      at ->
                          Stream.of(
                              getXAxis().getDisplayPosition(at.getX()),
                              getYAxis().getDisplayPosition(at.getY())))
                  .toList());
    }
  }

  private record Shown(
      StructureTable.Row row, Optional<StructureTable.Row> other, ScalarMap measure, int pane) {}

  private final NumberAxis across = new NumberAxis(0, 1, 0.2);
  private final NumberAxis up = new NumberAxis();
  private final Plot plot = new Plot(across, up);
  private final Label title = Controls.named(Controls.styled(new Label(), "note"), "chart-title");
  private final RegionModels regions;
  private @Nullable Shown shown;

  StructureChart(RegionModels regions) {
    this.regions = regions;
    setId("structure-chart");
    setMinWidth(0);
    title.setMnemonicParsing(false);
    HBox key = Controls.styled(new HBox(), "key");
    for (int pane = 0; pane < regions.panes().size(); pane++) {
      Label name =
          Controls.label(regions.panes().get(pane).pane().title().map(PaneContent::brief), "note");
      name.setGraphic(Controls.styled(new Circle(4), "swatch", "series-" + pane));
      key.getChildren().add(name);
    }
    VBox.setVgrow(plot, Priority.ALWAYS);
    getChildren().addAll(title, plot, key);
  }

  void show(StructureTable table, ScalarMap measure, int selectedPane) {
    Structure selected = regions.structures().selected().getValue();
    if (selected == null) {
      return;
    }
    StructureTable.Row row = regions.rowOf(selected);
    Optional<StructureTable.Row> other =
        table.pairs().stream()
            .filter(pair -> pair.has(row))
            .map(pair -> pair.left().structure().id() == selected.id() ? pair.right() : pair.left())
            .findFirst();
    Shown next = new Shown(row, other, measure, selectedPane);
    if (!next.equals(shown)) {
      shown = next;
      plot.getData().clear();
      plot.outline = List.of();
      if (selected.isBundle()) {
        showProfiles(next);
      } else {
        showHistograms(row);
      }
      plot.setAccessibleText(title.getText());
    }
  }

  private void showHistograms(StructureTable.Row row) {
    title.setText("FA histogram of " + row.structure().name());
    scale(1, 0.2, "FA", true);
    for (int pane = 0; pane < row.panes().size(); pane++) {
      RegionStatistics region = row.panes().get(pane).map(Measurement::statistics).orElse(null);
      if (region != null) {
        int bins = RegionStatistics.BINS;
        addCurve(
            IntStream.range(0, bins)
                .mapToObj(bin -> new Point2D((bin + 0.5) / bins, region.voxelsIn(bin))),
            pane);
      }
    }
  }

  /** A profile that runs between other ends than the first is not laid over it. */
  private void showProfiles(Shown now) {
    List<Optional<TractProfile>> profiles =
        now.row().panes().stream().map(pane -> pane.flatMap(Measurement::profile)).toList();
    Optional<TractProfile> own = profiles.get(now.pane());
    Optional<TractProfile> first =
        own.or(() -> profiles.stream().flatMap(Optional::stream).findFirst());
    Predicate<TractProfile> alike = profile -> profile.start().equals(first.orElseThrow().start());
    scale(
        100,
        25,
        first.map(it -> "% of the way from " + it.start() + " to " + it.end()).orElse(" "),
        false);
    for (int pane = 0; pane < profiles.size(); pane++) {
      int style = pane;
      profiles
          .get(pane)
          .filter(alike)
          .ifPresent(profile -> addCurve(curve(profile, now.measure(), 0), style));
    }
    Optional<TractProfile> opposite =
        own.flatMap(any -> now.other())
            .flatMap(row -> row.panes().get(now.pane()))
            .flatMap(Measurement::profile)
            .filter(alike);
    opposite.ifPresent(
        profile -> addCurve(curve(profile, now.measure(), 0), now.pane()).setStyle(DASHED));
    own.ifPresent(profile -> addBand(profile, now.measure(), now.pane()));
    title.setText(
        (now.measure() + " along " + now.row().structure().name() + ", ± SD")
            + (opposite.isPresent() ? "; dashed: the other side" : ""));
  }

  private void addBand(TractProfile profile, ScalarMap measure, int pane) {
    List<Point2D> outline = new ArrayList<>(curve(profile, measure, -1).toList());
    Collections.reverse(outline);
    curve(profile, measure, 1).forEach(outline::add);
    plot.outline = outline;
    plot.band.getStyleClass().setAll("spread", "swatch", "series-" + pane);
    // An unseen curve, so that the axis makes room for the band.
    addCurve(outline.stream(), pane).setVisible(false);
  }

  /** The mean plus some standard deviations, at the nodes that have them. */
  private static Stream<Point2D> curve(TractProfile profile, ScalarMap measure, int deviations) {
    return IntStream.range(0, profile.nodes())
        .mapToObj(
            node -> {
              RegionStatistics.Spread spread = profile.of(measure, node);
              double offset = deviations == 0 ? 0 : deviations * spread.deviation();
              return new Point2D(100.0 * node / (profile.nodes() - 1), spread.mean() + offset);
            })
        .filter(point -> Double.isFinite(point.getY()));
  }

  private Node addCurve(Stream<Point2D> points, int pane) {
    XYChart.Series<Number, Number> series = new XYChart.Series<>();
    series
        .getData()
        .setAll(points.map(at -> new XYChart.Data<Number, Number>(at.getX(), at.getY())).toList());
    plot.getData().add(series);
    // The chart renames the classes of all its lines at each change, but keeps their ids.
    series.getNode().setId("curve-" + pane);
    return series.getNode();
  }

  private void scale(double end, double step, String label, boolean fromZero) {
    across.setUpperBound(end);
    across.setTickUnit(step);
    across.setLabel(label);
    up.setForceZeroInRange(fromZero);
  }
}
