package org.ellipsa.viewer.internal.quality;

import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Distortion;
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
      case OFF -> "Turn corrections on to measure motion and find spoilt signals.";
      case RUNNING -> "Measuring motion and looking for spoilt signals…";
      case STOPPED -> "The corrections were stopped. F5 goes on.";
      case NOT_RAW, DONE -> "";
    };
  }

  static String leftOut(CorrectionReport report) {
    if (!report.requested().includes(Correction.SLICES)
        && !report.requested().includes(Correction.OUTLIERS)) {
      return "not looked for";
    }
    double percent = 100 * report.shareOfSignalsLeftOut();
    int slices = report.slicesLeftOut();
    return percent == 0
        ? "none"
        : (percent < 0.1 ? "under 0.1" : Numbers.fixed(percent, 1))
            + " % of all"
            + (slices == 0
                ? ""
                : ", with "
                    + Numbers.count(slices)
                    + (slices == 1 ? " whole slice" : " whole slices"));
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
      text.append("\nMoved by ").append(Numbers.fixed(report.displacement(image), 1));
      text.append(" mm, eddy currents ")
          .append(Numbers.fixed(report.eddyDisplacement(image), 1))
          .append(" mm");
    }
    if (report.isImageLeftOut(image)) {
      text.append("\nLeft out: the whole image");
    } else {
      text.append(slices("Left out: ", report, slice -> report.isLeftOut(image, slice)));
      text.append(
          slices(
              "Left out: part of ",
              report,
              slice -> !report.isLeftOut(image, slice) && report.shareLeftOut(image, slice) > 0));
    }
    if (report.drift(image) != 1) {
      text.append("\nDrifted to ")
          .append(Math.round(100 * report.drift(image)))
          .append(" % of the signal");
    }
    if (report.gain(image) != 1) {
      text.append("\n").append(Numbers.fixed(report.gain(image), 2));
      text.append(" times as bright as the first run");
    }
    return text.toString();
  }

  /** A line that names some slices, with runs as in "4–9"; empty if there are none. */
  private static String slices(String start, CorrectionReport report, IntPredicate chosen) {
    int[] all = IntStream.range(0, report.sliceCount()).filter(chosen).toArray();
    StringJoiner runs =
        new StringJoiner(", ", "\n" + start + (all.length == 1 ? "slice " : "slices "), "")
            .setEmptyValue("");
    for (int first = 0, last = 0; first < all.length; first = ++last) {
      while (last + 1 < all.length && all[last + 1] == all[last] + 1) {
        last++;
      }
      runs.add(all[first] + (last == first ? "" : "–" + all[last]));
    }
    return runs.toString();
  }

  static String distortion(Distortion found) {
    return "Opposite phase encoding distorts the head in opposite ways; once that is undone, the two"
        + " pictures should stay still. The first series shows tissue up to "
        + Numbers.fixed(found.largest(), 1)
        + " mm from its place, and 95 % of it within "
        + Numbers.fixed(found.percentile95(), 1)
        + " mm.";
  }
}
