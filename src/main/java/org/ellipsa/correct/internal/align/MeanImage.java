package org.ellipsa.correct.internal.align;

import org.ellipsa.register.internal.Lattice;
import org.ellipsa.register.internal.PyramidImage;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Workers;

/** Averages images with their poses undone. */
final class MeanImage {
  private static final int VOXELS_PER_TASK = 1 << 14;

  private final Lattice lattice;
  private final boolean sharp;
  private final Workers workers;
  private final float[] sums;
  private final int[] counts;
  private int images;

  MeanImage(Lattice lattice, boolean sharp, Workers workers) {
    this.lattice = lattice;
    this.sharp = sharp;
    this.workers = workers;
    sums = new float[lattice.count()];
    counts = new int[lattice.count()];
  }

  void add(PyramidImage image, Affine pose, double scale) {
    images++;
    int rows = VOXELS_PER_TASK / lattice.width() + 1;
    workers.forEachWithScratch(
        (lattice.rows() - 1) / rows + 1,
        () -> {
          float[] values = new float[rows * lattice.width()];
          return task -> {
            int from = task * rows;
            int to = Math.min(from + rows, lattice.rows());
            image.resample(lattice, pose, sharp, from, to, values);
            addKnown(
                values, (to - from) * lattice.width(), (float) (1 / scale), from * lattice.width());
          };
        });
  }

  /** NaN where fewer than half of the images show the voxel. */
  PyramidImage result() {
    float[] mean = new float[sums.length];
    for (int voxel = 0; voxel < mean.length; voxel++) {
      mean[voxel] = 2 * counts[voxel] >= images ? sums[voxel] / counts[voxel] : Float.NaN;
    }
    return new PyramidImage(lattice, mean);
  }

  private void addKnown(float[] values, int count, float scale, int first) {
    for (int i = 0; i < count; i++) {
      if (!Float.isNaN(values[i])) {
        sums[first + i] += scale * values[i];
        counts[first + i]++;
      }
    }
  }
}
