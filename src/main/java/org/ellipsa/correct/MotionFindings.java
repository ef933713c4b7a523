package org.ellipsa.correct;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ellipsa.correct.internal.align.Movement.Obstacle;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;

/** What the user is told about a scan's motion and eddy currents. */
final class MotionFindings {
  /**
   * As multiples of the {@linkplain CorrectionReport#motionLimit limit}: 10 and 5 mm in an adult. A
   * head that moves so far also moves within images, and changes its own distortion.
   */
  private static final double MOST_DISPLACEMENT = 5;

  private static final double MOST_MEAN_DISPLACEMENT = 2.5;

  /** Of all slices: about every other image of a whole brain has lost one. */
  private static final double MARKED_DROPOUT = 0.01;

  /** With dropout in this share of the slices, many more will have lost too little to be found. */
  private static final double MOST_DROPOUT = 0.05;

  private MotionFindings() {}

  static List<Notice> of(CorrectionReport report) {
    List<Notice> notices = new ArrayList<>();
    correction(report).ifPresent(notices::add);
    trust(report).ifPresent(notices::add);
    report.movement().obstacles().forEach(obstacle -> notices.add(notice(obstacle)));
    return notices;
  }

  private static Optional<Notice> correction(CorrectionReport report) {
    List<String> kinds = new ArrayList<>();
    List<String> sizes = new ArrayList<>();
    if (report.applied().contains(Correction.MOTION)) {
      kinds.add(Correction.MOTION.description());
      sizes.add(
          "the head moved by "
              + length(report.meanDisplacement(), report)
              + " on average and "
              + length(report.largestDisplacement(), report)
              + " at most");
    }
    if (report.phaseEncodingAxis().isPresent()) {
      kinds.add(Correction.EDDY.description());
      sizes.add(
          "eddy currents displaced the images "
              + way(report)
              + " by up to "
              + length(report.largestEddyDisplacement(), report));
    }
    if (!kinds.isEmpty()) {
      return Optional.of(
          CorrectionNotice.MOTION_CORRECTED.of(
              "Corrected " + String.join(" and ", kinds) + ": " + String.join(", and ", sizes)));
    }
    return report.isMotionMeasured() && !report.movement().obstacles().contains(Obstacle.NO_TENSOR)
        ? Optional.of(
            CorrectionNotice.NO_MOTION.of(
                "No motion was found that is worth correcting, so the images were not resampled"))
        : Optional.empty();
  }

  private static Optional<Notice> trust(CorrectionReport report) {
    double largest = report.largestDisplacement() / report.motionLimit();
    double mean = report.meanDisplacement() / report.motionLimit();
    double dropout = report.shares().widespreadDropout();
    String upTo = "by up to " + length(report.largestDisplacement(), report);
    String lost =
        String.format(
            Locale.ROOT,
            "%.0f %% of the slices lost their signal",
            100.0
                * report.shares().outliers().dropout().count()
                / report.imageCount()
                / report.sliceCount());
    if (largest > MOST_DISPLACEMENT || mean > MOST_MEAN_DISPLACEMENT || dropout > MOST_DROPOUT) {
      String average = "by " + length(report.meanDisplacement(), report) + " on average";
      String reason =
          largest > MOST_DISPLACEMENT ? upTo : mean > MOST_MEAN_DISPLACEMENT ? average : lost;
      return Optional.of(
          CorrectionNotice.EXCESSIVE_MOTION.of(
              "The head moved too much to trust this scan, even corrected (" + reason + ")",
              "look through its images, and repeat it if you can"));
    }
    return largest > 1 || dropout > MARKED_DROPOUT
        ? Optional.of(
            CorrectionNotice.MARKED_MOTION.of(
                "The head was restless (" + (largest > 1 ? "it moved " + upTo : lost) + ")",
                "look through the corrected images before you rely on small differences"))
        : Optional.empty();
  }

  /** The phase-encoding axis, by the nearest axis of the body. */
  private static String way(CorrectionReport report) {
    int axis = report.phaseEncodingAxis().orElseThrow();
    Grid grid = report.grid();
    return axis == grid.voxelAxis(0)
        ? "from side to side"
        : axis == grid.voxelAxis(1) ? "from front to back" : "from top to bottom";
  }

  /** To a tenth of a millimetre for a person, and finer for a smaller head. */
  private static String length(double millimetres, CorrectionReport report) {
    long decimals = Math.max(1, Math.min(Math.round(1.3 - Math.log10(report.motionLimit())), 4));
    return String.format(Locale.ROOT, "%." + decimals + "f mm", millimetres);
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
}
