package org.ellipsa.io.internal.image;

import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;

/** What a container says about its image. */
public interface Header {
  /** The container's name for users, as in "NIfTI-1". */
  String format();

  Grid grid();

  Storage storage();

  /** This header for unscaled numbers of a type, which follow it in the same file. */
  byte[] encode(SampleType type);

  /** How the numbers lie after {@link #encode}. */
  Storage encodedStorage(SampleType type);

  /** Whether the numbers are always zipped and the header never, whatever the file's name. */
  default boolean zipsOnlyNumbers() {
    return false;
  }

  /** The order of six values that the header states, or else the commonest with such a header. */
  Order order();

  /** Whether {@link #order} is stated, as opposed to a habit. */
  default boolean statesOrder() {
    return true;
  }

  /** Whether the header and the file's name look like DIPY's work. */
  default boolean suggestsDipy(Path file) {
    return false;
  }

  /** Whether the header's tensors and gradients lie along its {@link #measurementFrame}. */
  default boolean hasMeasurementFrame() {
    return false;
  }

  /** The axes that {@link Frame#MEASUREMENT} means. */
  default DMatrix3x3 measurementFrame() {
    return Axes.diagonal(1, 1, 1);
  }

  /** The header's own gradient table, as text: x, y, z and b for each image. */
  default List<String> gradients() {
    return List.of();
  }

  /** How the series was read out, as far as the header says. */
  default Protocol protocol() {
    return Protocol.UNKNOWN;
  }

  /** Doubts about the geometry. */
  default List<Notice> notices() {
    return List.of();
  }
}
