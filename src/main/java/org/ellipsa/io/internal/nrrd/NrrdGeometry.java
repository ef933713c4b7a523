package org.ellipsa.io.internal.nrrd;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.image.TextHeader;
import org.ellipsa.io.internal.nrrd.NrrdHeader.Space;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;

/** The space, grid and measurement frame of a NRRD header, in RAS and mm. */
final class NrrdGeometry {
  private NrrdGeometry() {}

  static Space space(TextHeader text, List<Notice> notices) {
    for (Space space : Space.values()) {
      String name = text.text("space").replaceFirst("(?i)-?t(ime)?$", "");
      if (name.equalsIgnoreCase(space.title) || name.equalsIgnoreCase(space.name())) {
        return space;
      }
    }
    notices.add(
        FileNotice.NO_ORIENTATION.of(
            "The header names no anatomical space; LPS is assumed, so left and right are unconfirmed"));
    return Space.LPS;
  }

  /**
   * The grid of all axes but that of the values.
   *
   * @param valueAxis the axis of a voxel's values, or −1
   */
  static Grid grid(TextHeader text, Space space, double[] sizes, int valueAxis)
      throws FileException {
    List<Integer> axes = new ArrayList<>();
    for (int axis = 0; axis < sizes.length; axis++) {
      if (axis != valueAxis) {
        axes.add(axis);
      }
    }
    if (axes.size() < 2 || axes.size() > 3) {
      throw new FileException(
          text.file(), "has " + axes.size() + " spatial axes; export a volume or a slice.");
    }
    double[] columns = columns(text, axes, sizes.length);
    double[] origin =
        text.text("spaceorigin").isEmpty() ? new double[3] : text.numbers("spaceorigin", 3);
    double unit = millimetres(text);
    long[] counts = {1, 1, 1};
    double[] affine = new double[12];
    for (int row = 0; row < 3; row++) {
      counts[row] = row < axes.size() ? (long) sizes[axes.get(row)] : 1;
      for (int column = 0; column < 4; column++) {
        double value = column < 3 ? columns[3 * column + row] : origin[row];
        affine[4 * row + column] = unit * space.sign(row) * value;
      }
    }
    return HeaderLimits.grid(text.file(), counts, affine);
  }

  /** Each bracketed triple is a column; with none, the components lie along the space. */
  static DMatrix3x3 measurementFrame(TextHeader text, Space space) throws FileException {
    double[] columns =
        text.text("measurementframe").isEmpty()
            ? new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1}
            : text.numbers("measurementframe", 9);
    DMatrix3x3 frame = new DMatrix3x3();
    for (int i = 0; i < 9; i++) {
      frame.set(i % 3, i / 3, space.sign(i % 3) * columns[i]);
    }
    if (!Axes.areIndependent(frame)) {
      throw text.invalid("measurement frame");
    }
    return frame;
  }

  /** The three voxel axes end to end. A slice gets its normal, as long as its first axis. */
  private static double[] columns(TextHeader text, List<Integer> axes, int rank)
      throws FileException {
    double[] c = new double[9];
    List<String> words = new ArrayList<>(TextHeader.words(text.text("spacedirections")));
    words.removeIf("none"::equalsIgnoreCase);
    if (words.isEmpty()) {
      double[] spacings =
          text.text("spacings").isEmpty() ? new double[rank] : text.numbers("spacings", rank);
      for (int i = 0; i < axes.size(); i++) {
        c[4 * i] = Math.abs(spacings[axes.get(i)]) > 0 ? spacings[axes.get(i)] : 1;
      }
    } else {
      int count = 3 * axes.size();
      System.arraycopy(text.numbers("space directions", words, count), 0, c, 0, count);
    }
    if (axes.size() == 2) {
      double second = Math.sqrt(c[3] * c[3] + c[4] * c[4] + c[5] * c[5]);
      c[6] = (c[1] * c[5] - c[2] * c[4]) / second;
      c[7] = (c[2] * c[3] - c[0] * c[5]) / second;
      c[8] = (c[0] * c[4] - c[1] * c[3]) / second;
    }
    return c;
  }

  private static double millimetres(TextHeader text) {
    List<String> units = TextHeader.words(text.text("spaceunits").toLowerCase(Locale.ROOT));
    return switch (units.isEmpty() ? "mm" : units.get(0)) {
      case "m" -> 1e3;
      case "cm" -> 10;
      case "um", "µm", "micron", "microns" -> 1e-3;
      default -> 1;
    };
  }
}
