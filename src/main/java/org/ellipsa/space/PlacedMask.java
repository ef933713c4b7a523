package org.ellipsa.space;

import org.ellipsa.volume.Mask;

/** A mask that is looked up by scanner position, so that its grid need not be anyone else's. */
public final class PlacedMask {
  private final Mask mask;
  private final VoxelSpace space;

  public PlacedMask(Mask mask) {
    this.mask = mask;
    space = VoxelSpace.of(mask.grid());
  }

  /** Whether a scanner position lies in one of the mask's voxels. */
  public boolean contains(Vec3 scanner) {
    Vec3 at = space.toVoxel(scanner);
    return mask.contains(nearest(at.x()), nearest(at.y()), nearest(at.z()));
  }

  /** The share of another mask's voxels whose centres lie in this one. */
  public double shareOf(Mask other) {
    VoxelSpace theirs = VoxelSpace.of(other.grid());
    int inside = 0;
    for (int voxel : other.voxels()) {
      inside += contains(theirs.centreOf(voxel)) ? 1 : 0;
    }
    return (double) inside / Math.max(1, other.count());
  }

  private static int nearest(double index) {
    return (int) Math.floor(index + 0.5);
  }
}
