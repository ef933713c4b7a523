package org.ellipsa.correct.internal.resample;

import java.util.BitSet;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;

/** Where one image shows a row of the result, in its own voxels. One for each thread. */
final class Places {
  /** By axis, then by voxel of the row. */
  final float[][] along;

  private final Grid source;
  private final Warp warp;
  private final Affine map;
  private final double[] direction;

  /**
   * Composes a warp with an image's own motion and eddy currents.
   *
   * @param map the whole affine part, from the result's voxels to the image's
   * @param direction of the field, in the image's voxels
   */
  Places(Grid source, Warp warp, Affine map, double[] direction) {
    this.source = source;
    this.warp = warp;
    this.map = map;
    this.direction = direction.clone();
    along = new float[3][warp.target().size(0)];
  }

  /**
   * Finds the places of a part of a row. Those more than a margin out of view are marked, and all
   * that are out of view take the nearest place in it.
   */
  void find(int row, int from, int to, float margin, BitSet outOfView) {
    Grid target = warp.target();
    int first = row * target.size(0) + from;
    int z = row / target.size(1);
    double[] start = map.apply(new double[] {from, row % target.size(1), z});
    for (int axis = 0; axis < 3; axis++) {
      float[] places = along[axis];
      double step = map.get(axis, 0);
      for (int x = 0; x < to - from; x++) {
        places[x] = (float) (start[axis] + step * x);
      }
      if (warp.hasField()) {
        displace(places, first, to - from, (float) direction[axis]);
      }
      confine(places, first, to - from, source.size(axis), margin, outOfView);
    }
  }

  /** The image's voxel nearest to one of the places. */
  int nearest(int i) {
    return source.index(nearest(i, 0), nearest(i, 1), nearest(i, 2));
  }

  private int nearest(int i, int axis) {
    return Math.min((int) (along[axis][i] + 0.5f), source.size(axis) - 1);
  }

  private void displace(float[] places, int first, int count, float share) {
    float[] field = warp.field();
    for (int x = 0; x < count; x++) {
      places[x] += share * field[first + x];
    }
  }

  private static void confine(
      float[] places, int first, int count, int size, float margin, BitSet outOfView) {
    for (int x = 0; x < count; x++) {
      float place = places[x];
      if (place < -0.5f || place > size - 0.5f) {
        places[x] = place < 0 ? 0 : size - 1;
        if (place < -0.5f - margin || place > size - 0.5f + margin) {
          outOfView.set(first + x);
        }
      }
    }
  }
}
