package org.ellipsa.io.internal.image;

import java.nio.file.Path;
import java.util.Locale;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.volume.Grid;

/** Checks what a header claims before anything is allocated for it. */
public final class HeaderLimits {
  private static final int LONGEST_SIDE = 512;
  private static final int MOST_VOLUMES = 1 << 15;

  /** A field of six floats, its masks, and the planes that are written. */
  private static final int WORKING_BYTES_PER_VOXEL = 52;

  private HeaderLimits() {}

  public static Grid grid(Path file, long[] sizes, double[] affine) throws FileException {
    String claim = sizes[0] + "×" + sizes[1] + "×" + sizes[2];
    if (sizes[0] < 1 || sizes[1] < 1 || sizes[2] < 1) {
      throw FileErrors.damaged(file, "its header claims " + claim + " voxels");
    }
    if ((double) sizes[0] * sizes[1] * sizes[2] > Math.pow(LONGEST_SIDE, 3)) {
      throw new FileException(
          file,
          "claims "
              + claim
              + " voxels, more than the limit of "
              + LONGEST_SIDE
              + "³ in all; crop it, or export it again if it is damaged.");
    }
    try {
      Grid grid = new Grid((int) sizes[0], (int) sizes[1], (int) sizes[2], affine);
      if (Axes.areIndependent(Axes.of(grid))) {
        return grid;
      }
    } catch (IllegalArgumentException e) {
      throw FileErrors.damaged(file, "its voxel axes are zero or not numbers");
    }
    throw FileErrors.damaged(file, "its voxel axes lie in one plane");
  }

  public static int volumes(Path file, double count) throws FileException {
    if (!(count >= 1 && count <= MOST_VOLUMES)) {
      throw FileErrors.damaged(
          file, String.format(Locale.ROOT, "its header claims %.0f volumes", count));
    }
    return (int) count;
  }

  public static void checkMemory(Path file, Storage storage) throws FileException {
    long needed = storage.memory() + (long) WORKING_BYTES_PER_VOXEL * storage.voxels();
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw outOfMemory(file, needed);
    }
  }

  /** The heap ran out although the header's own check passed: other volumes are open. */
  public static FileException exhausted(Path file) {
    return outOfMemory(file, Runtime.getRuntime().maxMemory() * 5 / 4);
  }

  private static FileException outOfMemory(Path file, long needed) {
    return new FileException(
        file,
        String.format(
            Locale.ROOT,
            "needs about %d MB of memory and Ellipsa may use %d MB; crop it, or allow more with ELLIPSA_OPTS=-Xmx%dg.",
            needed >> 20,
            Runtime.getRuntime().maxMemory() >> 20,
            (needed >> 29) + 1));
  }
}
