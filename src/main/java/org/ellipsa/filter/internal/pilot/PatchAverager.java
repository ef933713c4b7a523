package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import org.ellipsa.filter.internal.noise.PatchShape;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.noise.TissueIndex;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.Workers;

/**
 * Averages the cleaned patches that cover each voxel. Sums are in fixed point, which is exact, so
 * the order in which threads add to them does not change a bit.
 */
final class PatchAverager {
  /** Six coordinates, the posterior variance and the weight. */
  private static final int SUMS = COMPONENTS + 2;

  /** Weights add up to at most 19 and values stay under 100, which leaves 20 bits. */
  private static final float ONE = 1 << 20;

  /** Threads take turns rather than hold sums for more voxels than this between them. */
  private static final int MOST_VOXELS = 8_000_000;

  /** The squared distance of a patch's edge neighbours. Its corners are not worth their cost. */
  private static final int EDGE = 2;

  private final float rimWeight;
  private final TissueIndex box;
  private final PatchShape shape;
  private final int[][] copies;
  private final BlockingQueue<int[]> free;

  PatchAverager(Tissue tissue, PatchShape shape) {
    Workers workers = tissue.workers();
    box = ScreenedTensors.of(tissue).box();
    rimWeight = (float) tissue.tuned(Tuned.RIM_WEIGHT);

    this.shape = shape;
    copies = new int[Math.max(1, Math.min(workers.threads(), MOST_VOXELS / box.count()))][];
    workers.forEach(copies.length, copy -> copies[copy] = new int[SUMS * box.count()]);
    free = new ArrayBlockingQueue<>(copies.length, false, Arrays.asList(copies));
  }

  /** How many of a patch's nearest pairs are used. */
  int pairs() {
    return shape.pairsWithin(EDGE);
  }

  /** Adds patches that have been cleaned and restored. */
  void add(Patches patches, float[] posteriorVariance) {
    int[] sums = borrow();
    try {
      for (int pair = 0, pairs = pairs(); pair < pairs; pair++) {

        int row = COMPONENTS * pair;
        scatter(sums, patches, shape.offset(pair), patches.half(false), row, posteriorVariance);
        scatter(sums, patches, -shape.offset(pair), patches.half(true), row, posteriorVariance);
      }
      scatter(sums, patches, 0, patches.half(true), COMPONENTS * shape.pairs(), posteriorVariance);
    } finally {
      free.add(sums);
    }
  }

  /**
   * Writes the weighted means of a range of voxels: the tensors' coordinates, and their posterior
   * variance.
   */
  void average(int from, int to, float[] tensors, float[] posteriorVariance) {
    for (int voxel = from; voxel < to; voxel++) {
      float unit = 1f / total(SUMS * voxel + COMPONENTS + 1);
      for (int c = 0; c < COMPONENTS; c++) {
        tensors[COMPONENTS * voxel + c] = total(SUMS * voxel + c) * unit;
      }
      posteriorVariance[voxel] = total(SUMS * voxel + COMPONENTS) * unit;
    }
  }

  private int total(int at) {
    int total = 0;
    for (int[] copy : copies) {
      total += copy[at];
    }
    return total;
  }

  /** The six coordinates are spelt out, which takes the look-up of rows out of the loop. */
  private void scatter(
      int[] sums,
      Patches patches,
      int offset,
      float[][] rows,
      int first,
      float[] posteriorVariance) {

    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float[] e = rows[first + 4];
    float[] f = rows[first + 5];
    for (int t = 0; t < patches.length(); t++) {
      int voxel = box.neighbour(patches.voxel(t), offset);
      if (voxel != TissueIndex.ABSENT) {
        float weight = patches.isWhole(t) ? ONE : ONE * rimWeight;
        int at = SUMS * voxel;
        sums[at] += (int) (weight * a[t]);
        sums[at + 1] += (int) (weight * b[t]);
        sums[at + 2] += (int) (weight * c[t]);
        sums[at + 3] += (int) (weight * d[t]);
        sums[at + 4] += (int) (weight * e[t]);
        sums[at + 5] += (int) (weight * f[t]);
        sums[at + 6] += (int) (weight * posteriorVariance[t]);
        sums[at + 7] += (int) weight;
      }
    }
  }

  private int[] borrow() {
    try {
      return free.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
