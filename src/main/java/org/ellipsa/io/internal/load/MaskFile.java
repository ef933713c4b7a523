package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.Regridding;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;

/** A user's mask: the voxels that are neither zero nor NaN. */
public final class MaskFile {
  /** The key of its checksum in a sidecar. */
  public static final String ROLE = "mask";

  private MaskFile() {}

  public static Mask read(Path file, Grid grid) throws FileException {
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
    return mask;
  }
}
