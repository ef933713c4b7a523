package org.ellipsa.io.internal.streamlines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.load.MaskFile;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Roi;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;

/**
 * The voxels of an image that are neither zero nor NaN. They stay on their own grid: resampling
 * could lose a region that is one slice thick.
 *
 * @param notices doubts about its place and its values
 */
public record RoiFile(Roi roi, List<Notice> notices) {
  /** A whole slice, which is a usual region, has a larger share of its voxels in a brain. */
  private static final double LEAST_SHARE = 0.1;

  private enum Doubt implements Notice.Kind {
    REGION_MISPLACED;

    @Override
    public Notice.Severity severity() {
      return Notice.Severity.DOUBT;
    }
  }

  /** Reads a mask, and refuses one that is empty or lies wholly outside some tissue. */
  public static RoiFile read(Path file, Mask tissue) throws FileException {
    ScalarFile read = ScalarFile.read(file, "a mask", Progress.NONE);
    ScalarImage image = read.image();
    Roi roi = Roi.of(Mask.where(image.grid(), voxel -> Math.abs(image.value(voxel)) > 0));
    if (roi.isEmpty()) {
      throw new FileException(file, "is zero everywhere; give a mask with at least one voxel.");
    }
    // Both ways round, since either grid may be the finer one.
    Roi scan = Roi.of(tissue);
    double share = share(roi, scan);
    double overlap = share < LEAST_SHARE ? Math.max(share, share(scan, roi)) : share;
    if (overlap == 0) {
      throw new FileException(
          file,
          "does not overlap the scan's tissue; masks are placed by their headers, so register it"
              + " to the scan first.");
    }
    List<Notice> notices = new ArrayList<>(read.notices());
    MaskFile.gradedNotice(image).ifPresent(notices::add);
    if (overlap < LEAST_SHARE) {
      notices.add(
          Doubt.REGION_MISPLACED.of(
              "It barely overlaps the scan's tissue", "check that both are in one space"));
    }
    return new RoiFile(roi, List.copyOf(notices));
  }

  private static double share(Roi part, Roi whole) {
    return (double) part.within(whole).count() / Math.max(1, part.count());
  }
}
