package org.ellipsa.correct;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.align.Movement.Obstacle;
import org.ellipsa.correct.internal.resample.SeriesResampler;
import org.ellipsa.correct.internal.signal.DarkSlices;
import org.ellipsa.notice.Notice;

/** What the user is told about a scan's artefacts. Images and slices count from 1. */
final class CorrectionFindings {
  /**
   * A head that moves this many mm between images also moves within them, and changes its own
   * distortion. Neither is corrected.
   */
  private static final double MOST_MEAN_DISPLACEMENT = 5;

  private static final double MOST_DISPLACEMENT = 10;

  /** With dropout in this share of the slices, many more will have lost too little to be found. */
  private static final double MOST_LEFT_OUT = 0.05;

  private static final int MOST_IMAGES_NAMED = 8;

  private CorrectionFindings() {}

  /** For a plain fit, which corrects nothing. */
  static List<Notice> uncorrected(DarkSlices dropout, double[] gains) {
    List<Notice> notices = new ArrayList<>();
    if (dropout.count() > 0) {
      notices.add(
          CorrectionNotice.DROPOUT_UNCORRECTED.of(
              dropout(dropout, gains.length) + ", which distorts the tensors there",
              "use --corrections auto to leave " + (dropout.count() == 1 ? "it out" : "them out")));
    }
    if (!runs(gains).isEmpty()) {
      notices.add(
          CorrectionNotice.GAIN_UNCORRECTED.of(
              "The scan joins runs of different gain ("
                  + runs(gains)
                  + "), which distorts every tensor",
              "use --corrections auto to scale them alike"));
    }
    return notices;
  }

  static List<Notice> of(CorrectionReport report) {
    List<Notice> notices = new ArrayList<>();
    Set<Correction> applied = report.applied();
    motion(report).ifPresent(notices::add);
    if (applied.contains(Correction.SLICES)) {
      notices.add(
          CorrectionNotice.DROPOUT_LEFT_OUT.of(
              dropout(report.dropout(), report.imageCount())
                  + (report.slicesLeftOut() == 1 ? " and was" : " and were")
                  + " left out of the fit"));
    }
    if (applied.contains(Correction.GAIN)) {
      notices.add(
          CorrectionNotice.GAIN_CORRECTED.of(
              "Runs of different gain were scaled alike (" + runs(report.gains()) + ")"));
    }
    excessiveMotion(report).ifPresent(notices::add);
    report.movement().obstacles().forEach(obstacle -> notices.add(notice(obstacle)));
    int[] needed =
        withDropout(report.dropout(), report.imageCount())
            .filter(image -> !SeriesResampler.canSpare(report.table(), image))
            .toArray();
    if (needed.length > 0) {
      notices.add(
          CorrectionNotice.DROPOUT_INTERPOLATED.of(
              "The fit cannot do without "
                  + images(needed)
                  + ", so dark slices there were filled in from the slices beside them"));
    }
    return notices;
  }

  private static Optional<Notice> motion(CorrectionReport report) {
    boolean motion = report.applied().contains(Correction.MOTION);
    if (motion || report.applied().contains(Correction.EDDY)) {
      String eddy =
          report.phaseEncodingAxis().isPresent()
              ? "eddy currents along voxel axis "
                  + "ijk".charAt(report.phaseEncodingAxis().getAsInt())
              : "";
      return Optional.of(
          CorrectionNotice.MOTION_CORRECTED.of(
              format(
                  "Corrected %s: the images were displaced by %.1f mm on average and %.1f mm at most",
                  motion ? "head motion" + (eddy.isEmpty() ? "" : " and " + eddy) : eddy,
                  report.meanDisplacement(),
                  report.largestDisplacement())));
    }
    return report.isMotionMeasured() && !report.movement().obstacles().contains(Obstacle.NO_TENSOR)
        ? Optional.of(
            CorrectionNotice.NO_MOTION.of(
                "No motion was found that is worth correcting, so the images were not resampled"))
        : Optional.empty();
  }

  private static Optional<Notice> excessiveMotion(CorrectionReport report) {
    String reason;
    if (report.largestDisplacement() > MOST_DISPLACEMENT) {
      reason = format("by up to %.1f mm", report.largestDisplacement());
    } else if (report.meanDisplacement() > MOST_MEAN_DISPLACEMENT) {
      reason = format("by %.1f mm on average", report.meanDisplacement());
    } else if (report.shareLeftOut() > MOST_LEFT_OUT) {
      reason = format("%.0f %% of the slices lost their signal", 100 * report.shareLeftOut());
    } else {
      return Optional.empty();
    }
    return Optional.of(
        CorrectionNotice.EXCESSIVE_MOTION.of(
            "The head moved too much to trust this scan, even corrected (" + reason + ")",
            "look through its images, and repeat it if you can"));
  }

  private static Notice notice(Obstacle obstacle) {
    return switch (obstacle) {
      case TOO_THIN ->
          CorrectionNotice.TOO_FEW_SLICES.of(
              "Motion and eddy currents could not be corrected, because the scan has too few slices"
                  + " to measure them");
      case NO_RIGID_SHAPE ->
          CorrectionNotice.NO_RIGID_SHAPE.of(
              "Motion and eddy currents could not be corrected, because the images show no rigid"
                  + " shape that is clear enough to align",
              "look through them for motion");
      case NO_TENSOR ->
          CorrectionNotice.DEGENERATE_DIRECTIONS.of(
              "Motion could not be corrected, because the head turned so far that its directions"
                  + " would give no tensor",
              "repeat the scan if you can");
      case FAINT_SHELL ->
          CorrectionNotice.FAINT_SHELL.of(
              "The images of one shell are too faint to align, so each was taken to lie as the"
                  + " image before it",
              "if the head moved, leave that shell out with --max-b");
      case NOT_REGISTERED ->
          CorrectionNotice.SHELL_NOT_REGISTERED.of(
              "Motion between the b = 0 image and the weighted images could not be corrected,"
                  + " because they have too little in common; the head was taken not to have moved"
                  + " there");
      case NO_SHELL ->
          CorrectionNotice.EDDY_NOT_MEASURED.of(
              "Eddy currents could not be corrected, because no shell has six images");
    };
  }

  private static String dropout(DarkSlices dropout, int images) {
    return (dropout.count() == 1 ? "1 slice" : dropout.count() + " slices")
        + " of "
        + images(withDropout(dropout, images).toArray())
        + (dropout.count() == 1 ? " lost its signal" : " lost their signal");
  }

  private static IntStream withDropout(DarkSlices dropout, int images) {
    return IntStream.range(0, images).filter(image -> dropout.count(image) > 0);
  }

  private static String images(int[] images) {
    if (images.length > MOST_IMAGES_NAMED) {
      return images.length + " images";
    }
    StringBuilder text = new StringBuilder(images.length == 1 ? "image " : "images ");
    for (int i = 0; i < images.length; i++) {
      text.append(i == 0 ? "" : i < images.length - 1 ? ", " : " and ").append(images[i] + 1);
    }
    return text.toString();
  }

  /** Each run that differs from the first; empty if none does. */
  private static String runs(double[] gains) {
    List<String> runs = new ArrayList<>();
    for (int from = 0, to = 1; to <= gains.length; to++) {
      if (to == gains.length || gains[to] != gains[from]) {
        if (from > 0) {
          runs.add(format("images %d to %d are %.2f times", from + 1, to, gains[from]));
        }
        from = to;
      }
    }
    return runs.isEmpty() ? "" : String.join(" and ", runs) + " as bright as the first run";
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
