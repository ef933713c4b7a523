package org.ellipsa.io.internal.streamlines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.space.PlacedMask;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;

/**
 * The voxels of an image that are neither zero nor NaN, to seed or select streamlines. They stay on
 * their own grid: resampling could lose a region that is one slice thick.
 *
 * @param warnings doubts about its place, as sentences
 */
public record RegionMask(Mask mask, List<String> warnings) {
  /** A whole slice, which is a usual region, has a larger share of its voxels in a brain. */
  private static final double LEAST_SHARE = 0.1;

  /** Reads a mask, and refuses one that is empty or lies wholly outside some tissue. */
  public static RegionMask read(Path file, Mask tissue) throws FileException {
    ScalarFile read = ScalarFile.read(file, "a mask", Progress.NONE);
    ScalarImage image = read.image();
    Mask mask = Mask.where(image.grid(), voxel -> Math.abs(image.value(voxel)) > 0);
    if (mask.count() == 0) {
      throw new FileException(file, "is zero everywhere; give a mask with at least one voxel.");
    }
    // Both ways round, since either grid may be the finer one.
    double share = new PlacedMask(tissue).shareOf(mask);
    double covered = share < LEAST_SHARE ? new PlacedMask(mask).shareOf(tissue) : 1;
    if (share == 0 && covered == 0) {
      throw new FileException(
          file,
          "does not overlap the scan's tissue; masks are placed by their headers, so register it"
              + " to the scan first.");
    }
    List<String> warnings = new ArrayList<>(read.warnings());
    if (share < LEAST_SHARE && covered < LEAST_SHARE) {
      warnings.add("It barely overlaps the scan's tissue; check that both are in one space.");
    }
    return new RegionMask(mask, List.copyOf(warnings));
  }
}
