package org.ellipsa.measure.internal.heldout;

import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;

/** Limits a large scan to its middle slices, since every fold needs a filter's memory and time. */
public final class Slab {
  /** A whole brain at 2 mm has fewer. */
  public static final int MOST_VOXELS = 250_000;

  private Slab() {}

  /** The slices that hold the middle {@code most} voxels of a field; itself if it has no more. */
  public static TensorField of(TensorField field, int most) {
    Mask tissue = field.foreground();
    if (tissue.count() <= most) {
      return field;
    }
    Grid grid = field.grid();
    int[] voxels = tissue.voxels();
    int first = grid.coordinate(voxels[(voxels.length - most) / 2], 2);
    int last = grid.coordinate(voxels[(voxels.length + most) / 2 - 1], 2);
    return field.within(
        Mask.where(
            grid,
            voxel -> grid.coordinate(voxel, 2) >= first && grid.coordinate(voxel, 2) <= last));
  }
}
