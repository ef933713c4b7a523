package org.ellipsa.viewer.internal.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.ellipsa.correct.CorrectionReport;

/** Three parts of the head's pose, image by image. */
final class MotionChart extends ImageChart {
  /** In mm or degrees. A smaller scale would make a still head look restless. */
  private static final double LEAST_RANGE = 2;

  private final BiFunction<CorrectionReport, Integer, double[]> pose;

  MotionChart(QualityModel quality, BiFunction<CorrectionReport, Integer, double[]> pose) {
    super(quality);
    this.pose = pose;
  }

  @Override
  void show(CorrectionReport report) {
    super.show(report);
    List<Series<Number, Number>> lines = new ArrayList<>();
    double largest = LEAST_RANGE;
    for (int axis = 0; axis < 3; axis++) {
      Series<Number, Number> line = new Series<>();
      for (int image = 0; image < report.imageCount(); image++) {
        double value = pose.apply(report, image)[axis];
        line.getData().add(new Data<>(image + 1, value));
        largest = Math.max(largest, Math.abs(value));
      }
      lines.add(line);
    }
    double tick = Math.ceil(largest / 2);
    values().setLowerBound(-2 * tick);
    values().setUpperBound(2 * tick);
    values().setTickUnit(tick);
    getData().setAll(lines);
  }
}
