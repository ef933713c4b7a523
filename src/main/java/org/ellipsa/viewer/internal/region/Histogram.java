package org.ellipsa.viewer.internal.region;

import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polyline;
import javafx.scene.text.Text;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;

/** The FA histograms of a region, one outline for each pane. */
public final class Histogram extends Pane {
  private static final double PLOT = 110;
  private static final double INSET = 8;
  private static final int TICKS = 5;

  private final ObservableValue<List<RegionCsv.Measured>> rows;

  public Histogram(ObservableValue<List<RegionCsv.Measured>> rows) {
    this.rows = rows;
    setId("histogram");
    setAccessibleText("Histogram of FA in the region");
    setMinHeight(PLOT + 20);
    Controls.onChange(this::draw, rows, widthProperty());
  }

  private void draw() {
    getChildren().clear();
    int tallest =
        rows.getValue().stream()
            .map(RegionCsv.Measured::statistics)
            .flatMapToInt(row -> IntStream.range(0, RegionStatistics.BINS).map(row::voxelsIn))
            .reduce(1, Math::max);
    for (int tick = 0; tick <= TICKS; tick++) {
      double fa = (double) tick / TICKS;
      Text label = Controls.styled(new Text(Numbers.brief(fa)), "tick");
      label.setX(x(fa) - label.getLayoutBounds().getWidth() / 2);
      label.setY(PLOT + 15);
      getChildren().addAll(Controls.styled(new Line(x(fa), 0, x(fa), PLOT), "grid"), label);
    }
    for (int pane = 0; pane < rows.getValue().size(); pane++) {
      RegionStatistics region = rows.getValue().get(pane).statistics();
      Polyline outline = Controls.styled(new Polyline(x(0), PLOT), "series", "series-" + pane);
      for (int bin = 0; bin < RegionStatistics.BINS; bin++) {
        double top = PLOT - (PLOT - INSET) * region.voxelsIn(bin) / tallest;
        outline.getPoints().addAll(x((bin + 0.5) / RegionStatistics.BINS), top);
      }
      outline.getPoints().addAll(x(1), PLOT);
      getChildren().add(outline);
    }
    getChildren().forEach(shape -> shape.setManaged(false));
  }

  private double x(double fa) {
    return Math.floor(INSET + fa * (getWidth() - 2 * INSET)) + 0.5;
  }
}
