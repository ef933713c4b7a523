package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.Regridding;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;

/** A user's mask: the voxels that are neither zero nor NaN. */
public final class MaskFile {
  /** The key of its checksum in a sidecar. */
  public static final String ROLE = "mask";

  /** A mask that was interpolated once has more fractions than this, along its border. */
  private static final double MOST_FRACTIONS = 0.05;

  /**
   * In a mask or a label image, far fewer neighbours differ than this; in counts or per cents,
   * more.
   */
  private static final double MOST_STEPS = 0.6;

  private enum Doubt implements Notice.Kind {
    MASK_NOT_BINARY;

    @Override
    public Notice.Severity severity() {
      return Notice.Severity.DOUBT;
    }
  }

  private MaskFile() {}

  public static Mask read(Path file, Grid grid) throws FileException {
    return read(file, grid, unheard -> {});
  }

  /** The same, and tells of a file that does not look like a mask. */
  public static Mask read(Path file, Grid grid, Consumer<Notice> doubts) throws FileException {
    RawImage image = ImageFiles.read(file, Progress.NONE);
    if (image.samples().count() != 1) {
      throw new FileException(
          file, "has " + image.samples().count() + " volumes and a mask has one; give a mask.");
    }
    float[] values = Regridding.of(file, image.grid(), grid).apply(image.samples().volumes()[0]);
    Mask mask = Mask.where(grid, voxel -> Math.abs(values[voxel]) > 0);
    if (mask.count() == 0) {
      throw new FileException(file, "is zero everywhere; give a mask that covers the tissue.");
    }
    gradedNotice(new ScalarImage(grid, values)).ifPresent(doubts);
    return mask;
  }

  /**
   * Tells of an image with graded values, whose faint voxels would count as fully as the others.
   */
  public static Optional<Notice> gradedNotice(ScalarImage image) {
    int inside = 0;
    int fractions = 0;
    int pairs = 0;
    int steps = 0;
    float least = Float.POSITIVE_INFINITY;
    float most = 0;
    float before = 0;
    for (int voxel = 0; voxel < image.grid().voxelCount(); voxel++) {
      float value = Math.abs(image.value(voxel));
      if (value > 0) {
        inside++;
        // A scaled integer may miss its whole number a little.
        fractions += value < 0.99f || Math.abs(value - Math.rint(value)) > 0.01 ? 1 : 0;
        pairs += before > 0 ? 1 : 0;
        steps += before > 0 && value != before ? 1 : 0;
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      before = value;
    }
    boolean graded = fractions > MOST_FRACTIONS * inside || steps > MOST_STEPS * pairs;
    return graded && least < most / 2
        ? Optional.of(
            Doubt.MASK_NOT_BINARY.of(
                String.format(
                    Locale.ROOT,
                    "The mask is not binary: it holds values from %.2g to %.2g, as a probability map does, and every one counts as inside",
                    least,
                    most),
                "threshold it first if the faint voxels should not"))
        : Optional.empty();
  }
}
