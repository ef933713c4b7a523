package org.ellipsa.correct;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.resample.SeriesResampler;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.notice.Notice;

/**
 * What the user is told about slice dropout, outliers, runs of different gain and drift. Images
 * have their numbers in the file.
 */
final class SignalFindings {
  /** Of the head's signals. Pulsation in sound volunteers takes up to 1.5 %. */
  private static final double MANY_OUTLIERS = 0.02;

  private static final double MOST_OUTLIERS = 0.1;

  /** As for a whole image that is an outlier. */
  private static final double MOST_BASELINE_RATIO = 1.13;

  private static final int MOST_IMAGES_NAMED = 8;

  private final CorrectionReport report;
  private final Outliers outliers;

  SignalFindings(CorrectionReport report) {
    this.report = report;
    outliers = report.shares().outliers();
  }

  /** For a plain fit, which corrects nothing. */
  List<Notice> uncorrected() {
    List<Notice> notices = new ArrayList<>();
    String remedy = "use --corrections auto to ";
    if (found(Correction.SLICES)) {
      notices.add(
          CorrectionNotice.DROPOUT_UNCORRECTED.of(
              dropout() + ", which distorts the tensors there",
              remedy + (outliers.dropout().count() == 1 ? "leave it out" : "leave them out")));
    }
    if (found(Correction.OUTLIERS)) {
      notices.add(
          CorrectionNotice.OUTLIERS_UNCORRECTED.of(
              "Some signals are far darker or brighter than the other images predict ("
                  + others()
                  + "), which distorts the tensors there",
              remedy + "leave them out"));
    }
    if (found(Correction.GAIN)) {
      notices.add(
          CorrectionNotice.GAIN_UNCORRECTED.of(
              "The scan joins runs of different gain (" + runs() + "), which distorts every tensor",
              remedy + "scale them alike"));
    }
    if (found(Correction.DRIFT)) {
      notices.add(
          CorrectionNotice.DRIFT_UNCORRECTED.of(
              "The signal " + drift() + ", which distorts every tensor",
              remedy + "undo the drift"));
    }
    addUnlikeBaselines(notices);
    return notices;
  }

  List<Notice> corrected() {
    List<Notice> notices = new ArrayList<>();
    if (found(Correction.SLICES)) {
      String verb = outliers.dropout().count() == 1 ? " and was" : " and were";
      notices.add(CorrectionNotice.DROPOUT_LEFT_OUT.of(dropout() + verb + " left out of the fit"));
    }
    if (found(Correction.OUTLIERS)) {
      notices.add(
          CorrectionNotice.OUTLIERS_LEFT_OUT.of(
              "Outliers, far darker or brighter than the other images predict, were left out of the fit: "
                  + others()));
    }
    if (found(Correction.GAIN)) {
      notices.add(
          CorrectionNotice.GAIN_CORRECTED.of(
              "Runs of different gain were scaled alike (" + runs() + ")"));
    }
    if (found(Correction.DRIFT)) {
      notices.add(CorrectionNotice.DRIFT_CORRECTED.of("Corrected a drift: the signal " + drift()));
    }
    addWarnings(notices);
    addUnlikeBaselines(notices);
    return notices;
  }

  private void addWarnings(List<Notice> notices) {
    int[] needed =
        where(
            image ->
                outliers.dropout().count(image) > 0
                    && !SeriesResampler.canSpare(report.table(), image));
    if (needed.length > 0) {
      notices.add(
          CorrectionNotice.DROPOUT_INTERPOLATED.of(
              "The fit cannot do without "
                  + images(needed)
                  + ", so dark slices there were filled in from the slices beside them"));
    }
    double share = report.shares().widespreadOutliers();
    String count =
        format("%.0f %% of the signals were left out", 100 * report.shareOfSignalsLeftOut());
    if (share > MOST_OUTLIERS) {
      notices.add(
          CorrectionNotice.EXCESSIVE_OUTLIERS.of(
              "Too many images are spoilt to trust this scan, even corrected (" + count + ")",
              "look through its images, and repeat it if you can"));
    } else if (share > MANY_OUTLIERS) {
      notices.add(
          CorrectionNotice.MANY_OUTLIERS.of(
              count + ", so the tensors are noisier there",
              "look through the images for what remains"));
    }
  }

  private void addUnlikeBaselines(List<Notice> notices) {
    if (report.baselineRatio() > MOST_BASELINE_RATIO) {
      notices.add(
          CorrectionNotice.UNLIKE_BASELINES.of(
              format(
                  "The b = 0 images differ in brightness by %.0f %%, which biases the mean diffusivity",
                  100 * (report.baselineRatio() - 1)),
              "look at them, and remove the faulty one from the scan"));
    }
  }

  private boolean found(Correction kind) {
    return report.applied().contains(kind);
  }

  private String dropout() {
    return slices(outliers.dropout()::count)
        + (outliers.dropout().count() == 1 ? " lost its signal" : " lost their signal");
  }

  /** The outliers that are no dropout. */
  private String others() {
    List<String> parts = new ArrayList<>();
    int[] whole = where(outliers::isImage);
    if (whole.length > 0) {
      parts.add("all of " + images(whole));
    }
    IntUnaryOperator slices =
        image ->
            outliers.isImage(image)
                ? 0
                : outliers.sliceCount(image) - outliers.dropout().count(image);
    if (where(image -> slices.applyAsInt(image) > 0).length > 0) {
      parts.add(slices(slices));
    }
    int[] regions = where(report.shares()::hasRegions);
    if (regions.length > 0) {
      parts.add("parts of slices of " + images(regions));
    }
    return String.join("; ", parts);
  }

  private String slices(IntUnaryOperator counts) {
    int count = IntStream.range(0, report.imageCount()).map(counts).sum();
    return (count == 1 ? "1 slice of " : count + " slices of ")
        + images(where(image -> counts.applyAsInt(image) > 0));
  }

  private int[] where(IntPredicate test) {
    return IntStream.range(0, report.imageCount()).filter(test).toArray();
  }

  private String images(int[] images) {
    if (images.length > MOST_IMAGES_NAMED) {
      return images.length + " images";
    }
    StringBuilder text = new StringBuilder(images.length == 1 ? "image " : "images ");
    for (int i = 0; i < images.length; i++) {
      text.append(i == 0 ? "" : i < images.length - 1 ? ", " : " and ")
          .append(report.imageNumber(images[i]));
    }
    return text.toString();
  }

  /** Each run that differs from the first. */
  private String runs() {
    List<String> runs = new ArrayList<>();
    for (int from = 0, to = 1; to <= report.imageCount(); to++) {
      if (to == report.imageCount() || report.gain(to) != report.gain(from)) {
        if (from > 0) {
          runs.add(
              format(
                  "images %d to %d are %.2f times",
                  report.imageNumber(from), report.imageNumber(to - 1), report.gain(from)));
        }
        from = to;
      }
    }
    return String.join(" and ", runs) + " as bright as the first run";
  }

  private String drift() {
    return format(
        "%s by %.1f %% over the scan",
        report.drift() < 0 ? "fell" : "rose", 100 * Math.abs(report.drift()));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
