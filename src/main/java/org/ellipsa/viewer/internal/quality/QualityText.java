package org.ellipsa.viewer.internal.quality;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.jspecify.annotations.Nullable;

/** A scan's quality in words. Images count from 1, and slices from 0 as in the toolbar. */
final class QualityText {
  private QualityText() {}

  /** Why there is no report; empty if there is one. */
  static String withoutReport(CorrectionModel.State state) {
    return switch (state) {
      case OFF -> "Turn corrections on to measure motion and find lost slices.";
      case RUNNING -> "Measuring motion and looking for lost slices…";
      case STOPPED -> "The corrections were stopped. F5 goes on.";
      case NOT_RAW, DONE -> "";
    };
  }

  static String leftOut(CorrectionReport report) {
    if (!report.requested().includes(Correction.SLICES)) {
      return "not looked for";
    }
    return report.slicesLeftOut() == 0
        ? "none"
        : Numbers.count(report.slicesLeftOut())
            + " of "
            + Numbers.count(report.imageCount() * report.sliceCount());
  }

  /** The facts of one image, a line for each. */
  static String image(DiffusionImages raw, @Nullable CorrectionReport report, int image) {
    StringBuilder text =
        new StringBuilder("b = " + Math.round(raw.table().bValue(image)) + " s/mm²");
    if (raw.number(image) != image + 1) {
      text.append(", image ").append(raw.number(image)).append(" of the file");
    }
    if (report == null) {
      return text.toString();
    }
    if (report.isMotionMeasured()) {
      text.append("\nDisplaced by ").append(Numbers.fixed(report.displacement(image), 1));
      text.append(" mm");
    }
    int[] lost =
        IntStream.range(0, report.sliceCount())
            .filter(slice -> report.isLeftOut(image, slice))
            .toArray();
    if (lost.length > 0) {
      text.append(lost.length == 1 ? "\nLeft out: slice " : "\nLeft out: slices ");
      text.append(Arrays.stream(lost).mapToObj(Numbers::count).collect(Collectors.joining(", ")));
    }
    if (report.gain(image) != 1) {
      text.append("\n").append(Numbers.fixed(report.gain(image), 2));
      text.append(" times as bright as the first run");
    }
    return text.toString();
  }
}
