package org.ellipsa.correct;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ellipsa.correct.internal.align.Pose;

/** A scan's motion under the column names of QSIPrep's {@code desc-confounds_timeseries.tsv}. */
final class MotionTable {
  private static final String HEADER =
      "framewise_displacement\ttrans_x\ttrans_y\ttrans_z\trot_x\trot_y\trot_z"
          + "\toriginal_file\tgrad_x\tgrad_y\tgrad_z\tbval\n";

  /** Framewise displacement counts a turn as its arc on a sphere of this many mm (Power 2012). */
  private static final double HEAD_RADIUS = 50;

  private static final List<String> AXES = List.of("x", "y", "z");
  private static final List<String> SIDES = List.of("right", "front", "top");

  private MotionTable() {}

  static String text(CorrectionReport report, String originalFile) {
    StringBuilder text = new StringBuilder(HEADER);
    Pose[] undone = report.movement().undone();
    double[] previous = new double[6];
    for (int image = 0; image < report.imageCount(); image++) {
      double[] pose = new double[6];
      System.arraycopy(report.translation(image), 0, pose, 0, 3);
      System.arraycopy(report.movement().pose(image).angles(), 0, pose, 3, 3);
      double framewise = 0;
      List<String> cells = new ArrayList<>();
      for (int i = 0; i < pose.length; i++) {
        framewise += Math.abs(pose[i] - previous[i]) * (i < 3 ? 1 : HEAD_RADIUS);
        cells.add(report.isMotionMeasured() ? number(pose[i]) : "n/a");
      }
      cells.add(0, image > 0 && report.isMotionMeasured() ? number(framewise) : "n/a");
      cells.add(cell(originalFile));
      for (double component : undone[image].rotated(report.table().direction(image))) {
        cells.add(number(component));
      }
      cells.add(number(report.table().bValue(image)));
      text.append(String.join("\t", cells)).append('\n');
      previous = pose;
    }
    return text.toString();
  }

  static String legend(double[] centre) {
    JsonObject legend = new JsonObject();
    describe(
        legend,
        "framewise_displacement",
        "mm",
        "The sum of the six absolute changes since the image before, with rotations times 50 mm.");
    for (int axis = 0; axis < 3; axis++) {
      String name = AXES.get(axis);
      String along = "the scanner's " + name + " axis (RAS+, to the subject's " + SIDES.get(axis);
      describe(
          legend,
          "trans_" + name,
          "mm",
          "The shift of the head's centre since the first b = 0 image, along "
              + along
              + "). It leaves out the shift from eddy currents.");
      describe(
          legend,
          "rot_" + name,
          "rad",
          String.format(
              Locale.ROOT,
              "The right-handed turn of the head since the first b = 0 image, about %s). The"
                  + " rotation is Rz Ry Rx, about the head's centre at (%.2f, %.2f, %.2f) mm.",
              along,
              centre[0],
              centre[1],
              centre[2]));
      describe(
          legend,
          "grad_" + name,
          "",
          "The unit gradient of the corrected image, along "
              + along
              + "). Unlike QSIPrep's, it is not the input's b-vector.");
    }
    describe(legend, "original_file", "", "The scan that holds the image.");
    describe(legend, "bval", "s/mm^2", "The b-value.");
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(legend)
        + "\n";
  }

  private static void describe(JsonObject legend, String column, String units, String text) {
    JsonObject entry = new JsonObject();
    entry.addProperty("Description", text);
    if (!units.isEmpty()) {
      entry.addProperty("Units", units);
    }
    legend.add(column, entry);
  }

  private static String number(double value) {
    String text = String.format(Locale.ROOT, "%.6f", value);
    return text.equals("-0.000000") ? "0.000000" : text;
  }

  /** A name stays in its cell, and no spreadsheet takes it for a formula or a quotation. */
  private static String cell(String name) {
    String line = name.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    return line.isEmpty() ? "n/a" : line.matches("\\s*[-=+@\"].*") ? "./" + line : line;
  }
}
