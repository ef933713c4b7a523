package org.ellipsa.scan.internal.detect;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ellipsa.io.Order;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Tells tissue from air in a volume that was never masked. Tensors fitted to air are noise: each is
 * unlike its neighbours. Tissue is what is smooth, with a rim of one voxel and all that it
 * encloses.
 */
final class TissueFinder {
  /** Masked scans have under 2 % of tensors that are not safely positive, unless very noisy. */
  private static final double LEAST_DEGENERATE = 0.04;

  /** An eigenvalue under this share of the trace is negative, or was clipped by the fit. */
  private static final double DEGENERATE = 0.01;

  private static final double LEAST_AIR = 0.15;
  private static final double SMALLEST_ISLAND = 0.02;
  private static final float LEAST_ROUGHNESS = 1e-3f;
  private static final int VOXELS_PER_TASK = 1 << 14;

  private final StoredTensors stored;
  private final Grid grid;
  private final Mask present;
  private final int[] queue;

  private TissueFinder(StoredTensors stored) {
    this.stored = stored;
    this.grid = stored.field().grid();
    this.present = stored.field().foreground();
    this.queue = new int[grid.voxelCount()];
  }

  /** The tissue among tensors in the field's order, or null if there is no air to leave out. */
  static @Nullable Mask find(StoredTensors stored, Workers workers) {
    int[] sample = stored.shortSample();
    int degenerate = 0;
    for (int voxel : sample) {
      degenerate += stored.isPositive(voxel, Order.UPPER, DEGENERATE) ? 0 : 1;
    }
    Mask present = stored.field().foreground();
    boolean masked =
        2 * present.count() < present.grid().voxelCount()
            || degenerate < LEAST_DEGENERATE * sample.length;
    return masked ? null : new TissueFinder(stored).find(workers);
  }

  private @Nullable Mask find(Workers workers) {
    float[] own = map(workers, this::logRoughness);
    float[] local = own;
    for (int axis = 0; axis < 3; axis++) {
      float[] before = local;
      int along = axis;
      local = map(workers, voxel -> average(before, voxel, along));
    }
    float[] roughness = local;
    // Brain is rarely five times as rough as its smoothest tenth; pure noise is near 1.
    double smoothest = Math.exp(quantile(roughness, voxel -> true, 0.1));
    double limit = Math.log(Math.max(0.07, Math.min(0.3, 5 * smoothest)));
    boolean[] core =
        withoutIslands(
            voxel ->
                present.contains(voxel)
                    && (roughness[voxel] < limit || own[voxel] < limit - Math.log(2)));
    boolean[] outside = outside(voxel -> !core[voxel] && !isRim(core, voxel));
    Mask tissue = Mask.where(grid, voxel -> present.contains(voxel) && !outside[voxel]);
    double contrast =
        quantile(roughness, voxel -> outside[voxel], 0.5)
            - quantile(roughness, voxel -> !outside[voxel], 0.5);
    return tissue.count() < (1 - LEAST_AIR) * present.count() && contrast > Math.log(2)
        ? tissue
        : null;
  }

  private interface Measure {
    float at(int voxel);
  }

  private float[] map(Workers workers, Measure measure) {
    float[] values = new float[grid.voxelCount()];
    workers.forRanges(
        values.length,
        VOXELS_PER_TASK,
        (from, to) -> {
          for (int voxel = from; voxel < to; voxel++) {
            values[voxel] = present.contains(voxel) ? measure.at(voxel) : 0;
          }
        });
    return values;
  }

  /** One minus the cosine between a tensor and its neighbours, which ignores their sizes. */
  private float logRoughness(int voxel) {
    double sum = 0;
    int count = 0;
    for (int side = 0; side < 6; side++) {
      int other = neighbour(voxel, side);
      if (other >= 0 && present.contains(other)) {
        sum += 1 - cosine(voxel, other);
        count++;
      }
    }
    return count == 0 ? 0 : (float) Math.log(Math.max(sum / count, LEAST_ROUGHNESS));
  }

  private double cosine(int first, int second) {
    double ab = 0;
    double aa = 0;
    double bb = 0;
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      boolean diagonal =
          component == TensorField.XX || component == TensorField.YY || component == TensorField.ZZ;
      double weight = diagonal ? 1 : 2;
      float[] plane = stored.field().plane(component);
      ab += weight * plane[first] * plane[second];
      aa += weight * plane[first] * plane[first];
      bb += weight * plane[second] * plane[second];
    }
    return ab / Math.sqrt(aa * bb);
  }

  private float average(float[] values, int voxel, int axis) {
    float sum = values[voxel];
    int count = 1;
    for (int side = 2 * axis; side < 2 * axis + 2; side++) {
      int other = neighbour(voxel, side);
      if (other >= 0 && present.contains(other)) {
        sum += values[other];
        count++;
      }
    }
    return sum / count;
  }

  private double quantile(float[] values, IntPredicate among, double share) {
    float[] chosen = new float[stored.sample().length];
    int count = 0;
    for (int voxel : stored.sample()) {
      if (among.test(voxel)) {
        chosen[count++] = values[voxel];
      }
    }
    return OrderStatistics.of(Arrays.copyOf(chosen, count), share);
  }

  /** A positive tensor beside smooth tissue: its roughness comes from the air on its other side. */
  private boolean isRim(boolean[] core, int voxel) {
    if (!present.contains(voxel) || !stored.isPositive(voxel, Order.UPPER, DEGENERATE)) {
      return false;
    }
    for (int side = 0; side < 6; side++) {
      int other = neighbour(voxel, side);
      if (other >= 0 && core[other]) {
        return true;
      }
    }
    return false;
  }

  private boolean[] withoutIslands(IntPredicate smooth) {
    boolean[] seen = new boolean[queue.length];
    int[] sizes = new int[queue.length];
    int largest = 0;
    for (int voxel = 0; voxel < queue.length; voxel++) {
      int size = flood(voxel, smooth, seen);
      largest = Math.max(largest, size);
      for (int i = 0; i < size; i++) {
        sizes[queue[i]] = size;
      }
    }
    for (int voxel = 0; voxel < queue.length; voxel++) {
      seen[voxel] &= sizes[voxel] >= SMALLEST_ISLAND * largest;
    }
    return seen;
  }

  /** What can be reached from the grid's sides. A slice or a thin slab has no top or bottom. */
  private boolean[] outside(IntPredicate open) {
    boolean[] seen = new boolean[queue.length];
    for (int voxel = 0; voxel < queue.length; voxel++) {
      for (int side = 0; side < 6 && !seen[voxel]; side++) {
        if (grid.size(side / 2) > 8 && neighbour(voxel, side) < 0) {
          flood(voxel, open, seen);
        }
      }
    }
    return seen;
  }

  /** Marks a connected region, leaves its voxels in the queue, and returns their number. */
  private int flood(int start, IntPredicate inside, boolean[] seen) {
    if (seen[start] || !inside.test(start)) {
      return 0;
    }
    seen[start] = true;
    queue[0] = start;
    int end = 1;
    for (int next = 0; next < end; next++) {
      for (int side = 0; side < 6; side++) {
        int other = neighbour(queue[next], side);
        if (other >= 0 && !seen[other] && inside.test(other)) {
          seen[other] = true;
          queue[end++] = other;
        }
      }
    }
    return end;
  }

  /** The voxel across one of six faces, or −1. */
  private int neighbour(int voxel, int side) {
    int axis = side / 2;
    int step = side % 2 == 0 ? -1 : 1;
    int position = grid.coordinate(voxel, axis) + step;
    return position < 0 || position == grid.size(axis) ? -1 : voxel + step * grid.stride(axis);
  }
}
