package org.ellipsa.viewer.internal.interpolation;

import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.util.StringConverter;
import org.ellipsa.viewer.internal.controls.Controls;

/** The FA of each mean along the way, with a line at the slider's place. */
final class FaCurves extends LineChart<Number, Number> {
  /** In the sequence of the style sheet's series. */
  private static final List<GlyphRow> ROWS =
      List.of(GlyphRow.SPLIT, GlyphRow.AFFINE, GlyphRow.EUCLIDEAN);

  private static final int STEPS = 32;

  private final InterpolationModel model;
  private final NumberAxis fa;
  private final Series<Number, Number> marker = new Series<>();

  FaCurves(InterpolationModel model) {
    this(model, new NumberAxis(0, 1, 1), new NumberAxis("FA", 0, 1, 0.1));
  }

  private FaCurves(InterpolationModel model, NumberAxis way, NumberAxis fa) {
    super(way, fa);
    this.model = model;
    this.fa = fa;
    way.setTickLabelFormatter(new Ends());
    way.setMinorTickVisible(false);
    fa.setMinorTickVisible(false);
    setAnimated(false);
    setCreateSymbols(false);
    setLegendVisible(false);
    setVerticalGridLinesVisible(false);
    setAccessibleText("The FA of each mean, from voxel A to voxel B");
    ROWS.forEach(row -> getData().add(new Series<>()));
    getData().add(marker);
    model.pair().subscribe(pair -> plot());
    Controls.onChange(this::mark, model.position());
  }

  private void plot() {
    TensorPair pair = model.pair().get();
    if (pair == null) {
      return;
    }
    double least = 1;
    double most = 0;
    for (int i = 0; i < ROWS.size(); i++) {
      GlyphRow row = ROWS.get(i);
      List<Data<Number, Number>> points =
          IntStream.rangeClosed(0, STEPS)
              .mapToDouble(step -> (double) step / STEPS)
              .mapToObj(
                  t -> new Data<Number, Number>(t, pair.at(row.method, t).fractionalAnisotropy()))
              .toList();
      getData().get(i).getData().setAll(points);
      for (Data<Number, Number> point : points) {
        least = Math.min(least, point.getYValue().doubleValue());
        most = Math.max(most, point.getYValue().doubleValue());
      }
    }
    fa.setLowerBound(Math.max(0, Math.floor(10 * least - 0.5) / 10));
    fa.setUpperBound(Math.min(1, Math.ceil(10 * most + 0.2) / 10));
    mark();
  }

  private void mark() {
    double t = model.position().get();
    marker
        .getData()
        .setAll(List.of(new Data<>(t, fa.getLowerBound()), new Data<>(t, fa.getUpperBound())));
  }

  private static final class Ends extends StringConverter<Number> {
    @Override
    public String toString(Number t) {
      return t.doubleValue() < 0.5 ? "A" : "B";
    }

    @Override
    public Number fromString(String end) {
      return end.equals("A") ? 0 : 1;
    }
  }
}
