package org.ellipsa.viewer.internal.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javafx.scene.shape.Rectangle;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.viewer.internal.controls.Controls;

/**
 * What was left out, by image and slice; a part of a slice is paler. A click turns to the slice.
 */
final class SliceMap extends ImageChart {
  private static final int MOST_TICKS = 4;

  /** In layout units: even among a hundred slices, a mark can be seen and hit. */
  private static final double LEAST_SIZE = 4;

  private static final double REACH = 8;

  /** The opacity of the smallest part. */
  private static final double PALEST = 0.35;

  /** As on the axes: images count from 1, and slices from 0 as in the toolbar. */
  private record Mark(int image, int slice, Rectangle shape) {}

  private final List<Mark> marks = new ArrayList<>();

  SliceMap(QualityModel quality) {
    super(quality);
    setHorizontalZeroLineVisible(false);
  }

  @Override
  void show(CorrectionReport report) {
    super.show(report);
    number(values(), 0, report.sliceCount() - 1, MOST_TICKS);
    getPlotChildren().removeAll(marks.stream().map(Mark::shape).toList());
    marks.clear();
    for (int image = 0; image < report.imageCount(); image++) {
      for (int slice = 0; slice < report.sliceCount(); slice++) {
        double share = report.isLeftOut(image, slice) ? 1 : report.shareLeftOut(image, slice);
        if (share > 0) {
          Rectangle shape = Controls.styled(new Rectangle(), "left-out");
          shape.setOpacity(PALEST + (1 - PALEST) * share);
          marks.add(new Mark(image + 1, slice, shape));
        }
      }
    }
    getPlotChildren().addAll(marks.stream().map(Mark::shape).toList());
    requestChartLayout();
  }

  @Override
  void pointAt(int image, double value) {
    int slice =
        marks.stream()
            .filter(mark -> mark.image == image + 1)
            .map(Mark::slice)
            .filter(marked -> Math.abs((marked - value) * values().getScale()) < REACH)
            .min(Comparator.comparingDouble(marked -> Math.abs(marked - value)))
            .orElse((int) Math.round(value));
    quality.show(image, slice);
  }

  @Override
  protected void layoutPlotChildren() {
    super.layoutPlotChildren();
    double width = Math.max(LEAST_SIZE, Math.abs(images().getScale()) - 1);
    double height = Math.max(LEAST_SIZE, Math.abs(values().getScale()));
    for (Mark mark : marks) {
      mark.shape.setX(images().getDisplayPosition(mark.image) - width / 2);
      mark.shape.setY(values().getDisplayPosition(mark.slice) - height / 2);
      mark.shape.setWidth(width);
      mark.shape.setHeight(height);
    }
  }
}
