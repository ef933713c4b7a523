package org.ellipsa.correct.internal.resample;

import java.util.BitSet;
import org.ellipsa.correct.internal.estimate.Artefacts;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/** What a series holds for each voxel of the result, whichever of its images is resampled. */
final class Coverage {
  /** So many voxels beyond its field of view, a series has nothing to say, even if it moved. */
  private static final float REACH = 1;

  /** By voxel, whether it is worth a spline. The air is interpolated linearly. */
  final boolean[] tissue;

  /** By voxel, whether a mask took it from all images, or it lies beyond the series. */
  final boolean[] empty;

  /** Those of the empty voxels that lie beyond the series. */
  final BitSet beyond = new BitSet();

  /** By voxel; of length 0 if there is no field. */
  final float[] jacobian;

  /**
   * Surveys a series.
   *
   * @param fitted on the result's grid
   * @param alone whether no other series covers what this one does not
   */
  Coverage(Artefacts artefacts, Warp warp, Mask fitted, boolean alone) {
    Grid source = artefacts.head().grid();
    Grid target = warp.target();
    tissue = new boolean[target.voxelCount()];
    empty = new boolean[tissue.length];
    jacobian = warp.hasField() ? warp.jacobian() : new float[0];
    Places places = new Places(source, warp, warp.inVoxels(source), warp.directionIn(source));
    Mask head = artefacts.head().mask();
    boolean unmoved = warp.leaves(source);
    int width = target.size(0);
    for (int row = 0; row < target.size(1) * target.size(2); row++) {
      if (!unmoved) {
        places.find(row, 0, width, alone ? Float.POSITIVE_INFINITY : REACH, beyond);
      }
      for (int x = 0, voxel = row * width; x < width; x++, voxel++) {
        int nearest = unmoved ? voxel : places.nearest(x);
        tissue[voxel] = fitted.contains(voxel) || head.contains(nearest);
        empty[voxel] = artefacts.gaps().contains(nearest) || beyond.get(voxel);
      }
    }
  }
}
