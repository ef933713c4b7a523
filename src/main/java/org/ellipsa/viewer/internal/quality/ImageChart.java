package org.ellipsa.viewer.internal.quality;

import javafx.geometry.Point2D;
import javafx.scene.chart.Axis;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.input.MouseEvent;
import javafx.scene.shape.Rectangle;
import javafx.util.StringConverter;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;

/**
 * Something for each image, with a band over the one that is looked at. A click turns to another.
 */
abstract class ImageChart extends LineChart<Number, Number> {
  private static final int MOST_TICKS = 12;

  final QualityModel quality;
  private final Rectangle band = Controls.styled(new Rectangle(), "band");

  ImageChart(QualityModel quality) {
    super(new NumberAxis(0, 1, 1), new NumberAxis(0, 1, 1));
    this.quality = quality;
    setAnimated(false);
    setCreateSymbols(false);
    setLegendVisible(false);
    setVerticalGridLinesVisible(false);
    setVerticalZeroLineVisible(false);
    setMinSize(0, 0);
    setPrefSize(0, 0);
    for (NumberAxis axis : new NumberAxis[] {images(), values()}) {
      axis.setMinorTickVisible(false);
      axis.setTickMarkVisible(false);
    }
    getPlotChildren().add(band);
    setOnMousePressed(this::point);
    setOnMouseDragged(this::point);
    Controls.onChange(this::requestChartLayout, quality.image());
  }

  /** Draws another report. Images count from 1 on the axis. */
  void show(CorrectionReport report) {
    number(images(), 1, report.imageCount(), MOST_TICKS);
  }

  /** Hears of a click or a drag, with the image counted from 0. */
  void pointAt(int image, double value) {
    quality.show(image);
  }

  final NumberAxis values() {
    return (NumberAxis) getYAxis();
  }

  final NumberAxis images() {
    return (NumberAxis) getXAxis();
  }

  /** Fits an axis to numbered things. It begins at 0, so that its ticks are round. */
  static void number(NumberAxis axis, int first, int last, int mostTicks) {
    int unit = (int) Math.max(1, roundedUp((double) last / mostTicks));
    axis.setLowerBound(0);
    axis.setUpperBound(last + 1);
    axis.setTickUnit(unit);
    axis.setTickLabelFormatter(
        new StringConverter<>() {
          @Override
          public String toString(Number tick) {
            return tick.intValue() < first || tick.intValue() > last
                ? ""
                : Numbers.count(tick.intValue());
          }

          @Override
          public Number fromString(String text) {
            throw new UnsupportedOperationException("Ticks are not typed.");
          }
        });
  }

  /** The next of 1, 2 and 5 times a power of ten. */
  private static double roundedUp(double value) {
    double decade = Math.pow(10, Math.floor(Math.log10(value)));
    double leading = value / decade;
    return decade * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
  }

  @Override
  protected void layoutPlotChildren() {
    super.layoutPlotChildren();
    double from = images().getDisplayPosition(quality.image().get() + 0.5);
    band.setX(from);
    band.setWidth(Math.max(2, images().getDisplayPosition(quality.image().get() + 1.5) - from));
    band.setHeight(values().getHeight());
  }

  private void point(MouseEvent event) {
    Point2D scene = new Point2D(event.getSceneX(), event.getSceneY());
    double image = valueAt(images(), images().sceneToLocal(scene).getX());
    pointAt((int) Math.round(image) - 1, valueAt(values(), values().sceneToLocal(scene).getY()));
  }

  private static double valueAt(Axis<Number> axis, double position) {
    return axis.getValueForDisplay(position).doubleValue();
  }
}
