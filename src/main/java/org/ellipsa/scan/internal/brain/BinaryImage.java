package org.ellipsa.scan.internal.brain;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * A set of voxels with the operations of mathematical morphology, by Euclidean balls whose radius
 * is in mm. A set that touches a face of the grid is taken to go on beyond it. Immutable.
 */
final class BinaryImage {
  private final Grid grid;
  private final boolean[] inside;

  private BinaryImage(Grid grid, boolean[] inside) {
    this.grid = grid;
    this.inside = inside;
  }

  static BinaryImage where(Grid grid, IntPredicate test) {
    boolean[] inside = new boolean[grid.voxelCount()];
    for (int voxel = 0; voxel < inside.length; voxel++) {
      inside[voxel] = test.test(voxel);
    }
    return new BinaryImage(grid, inside);
  }

  static BinaryImage above(Grid grid, float[] values, double threshold) {
    boolean[] inside = new boolean[values.length];
    for (int voxel = 0; voxel < inside.length; voxel++) {
      inside[voxel] = values[voxel] > threshold;
    }
    return new BinaryImage(grid, inside);
  }

  Grid grid() {
    return grid;
  }

  boolean contains(int voxel) {
    return inside[voxel];
  }

  int count() {
    int count = 0;
    for (boolean each : inside) {
      count += each ? 1 : 0;
    }
    return count;
  }

  /** 1 inside and 0 outside. */
  float[] indicator() {
    float[] values = new float[inside.length];
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = inside[voxel] ? 1 : 0;
    }
    return values;
  }

  /** A quantile of an image's values in the set; NaN if the set is empty. */
  double quantile(float[] values, double share) {
    float[] chosen = new float[count()];
    for (int voxel = 0, next = 0; next < chosen.length; voxel++) {
      if (inside[voxel]) {
        chosen[next++] = values[voxel];
      }
    }
    return OrderStatistics.of(chosen, share);
  }

  /**
   * In mm, the middle semi-axis of the ellipsoid with the same second moments. A slab of a brain
   * has about that of the whole: 70 to 80 mm in an adult.
   */
  double radius() {
    return semiAxes()[1];
  }

  /** Its volume over that ellipsoid's: near 1 for one solid body, and less for scattered parts. */
  double compactness() {
    double[] axes = semiAxes();
    double volume = count() * grid.spacing(0) * grid.spacing(1) * grid.spacing(2);
    return volume / (4 * Math.PI / 3 * axes[0] * axes[1] * axes[2]);
  }

  /** The longest first. */
  private double[] semiAxes() {
    double[] sums = new double[3];
    double[] products = new double[9];
    double[] at = new double[3];
    double[] sides = {grid.spacing(0), grid.spacing(1), grid.spacing(2)};
    // A regular sample, with a stride that is unlikely to divide a row.
    int stride = inside.length > 100_000 ? 7 : 1;
    int count = 0;
    for (int voxel = 0; voxel < inside.length; voxel += stride) {
      if (inside[voxel]) {
        count++;
        for (int i = 0; i < 3; i++) {
          at[i] = grid.coordinate(voxel, i) * sides[i];
          sums[i] += at[i];
        }
        for (int cell = 0; cell < 9; cell++) {
          products[cell] += at[cell / 3] * at[cell % 3];
        }
      }
    }
    double[] c = new double[9];
    int n = Math.max(1, count);
    Arrays.setAll(c, cell -> (products[cell] - sums[cell / 3] * sums[cell % 3] / n) / n);
    Eigensystem moments = new Eigensystem().of(c[0], c[1], c[2], c[4], c[5], c[8]);
    double[] axes = new double[3];
    Arrays.setAll(axes, rank -> Math.sqrt(5 * Math.max(0, moments.value(rank))));
    return axes;
  }

  BinaryImage not() {
    boolean[] others = new boolean[inside.length];
    for (int voxel = 0; voxel < others.length; voxel++) {
      others[voxel] = !inside[voxel];
    }
    return new BinaryImage(grid, others);
  }

  BinaryImage and(BinaryImage other) {
    boolean[] both = inside.clone();
    for (int voxel = 0; voxel < both.length; voxel++) {
      both[voxel] &= other.inside[voxel];
    }
    return new BinaryImage(grid, both);
  }

  BinaryImage or(BinaryImage other) {
    return not().and(other.not()).not();
  }

  BinaryImage dilated(double radius) {
    // Squared distances, one axis at a time (Saito and Toriwaki 1994), as far as the radius.
    float limit = Math.nextUp((float) (radius * radius));
    float[] squares = new float[inside.length];
    for (int voxel = 0; voxel < squares.length; voxel++) {
      squares[voxel] = inside[voxel] ? 0 : limit;
    }
    for (int axis = 0; axis < 3; axis++) {
      float[] before = squares.clone();
      int run = grid.stride(axis) * grid.size(axis);
      for (int step = 1; step < grid.size(axis) && step * grid.spacing(axis) <= radius; step++) {
        float length = (float) (step * grid.spacing(axis));
        int offset = step * grid.stride(axis);
        for (int start = 0; start < squares.length; start += run) {
          relax(squares, before, start, start + run - offset, offset, length * length);
        }
      }
    }
    return above(grid, squares, Math.nextDown(limit)).not();
  }

  BinaryImage eroded(double radius) {
    return not().dilated(radius).not();
  }

  /** With its dents and clefts narrower than a ball filled in. */
  BinaryImage closed(double radius) {
    // Without a margin, the gap between the set and a near face of the grid would be filled too.
    int[] margin = new int[3];
    Arrays.setAll(margin, axis -> (int) (radius / grid.spacing(axis)) + 1);
    Grid wider =
        new Grid(
            grid.size(0) + 2 * margin[0],
            grid.size(1) + 2 * margin[1],
            grid.size(2) + 2 * margin[2],
            grid.affine());
    BinaryImage closed = shifted(wider, margin, -1).dilated(radius).eroded(radius);
    return closed.shifted(grid, margin, 1);
  }

  /** The connected components that have at least a share of the voxels of the largest. */
  BinaryImage largest(double share) {
    ConnectedComponents parts = new ConnectedComponents(grid, inside, -1);
    return new BinaryImage(grid, parts.large(share, 0));
  }

  /** With its holes filled that are smaller than a cube with this side. */
  BinaryImage despeckled(double side) {
    double count = side * side * side / (grid.spacing(0) * grid.spacing(1) * grid.spacing(2));
    return new BinaryImage(grid, new ConnectedComponents(grid, not().inside, -1).large(0, count))
        .not();
  }

  /**
   * With all that it encloses within an axial slice, or within a slice of a slab: the ventricles of
   * a slab are open at its faces.
   */
  BinaryImage filled() {
    int thinnest = grid.voxelAxis(2);
    for (int axis = 0; axis < 3; axis++) {
      if (2 * extent(axis) < extent(thinnest)) {
        thinnest = axis;
      }
    }
    return new BinaryImage(grid, new ConnectedComponents(grid, not().inside, thinnest).open())
        .not();
  }

  /** The voxels that have the set on both sides along at least two of the grid's axes. */
  BinaryImage embraced() {
    byte[] axes = new byte[inside.length];
    for (int axis = 0; axis < 3; axis++) {
      int stride = grid.stride(axis);
      int run = stride * grid.size(axis);
      boolean[] behind = inside.clone();
      boolean[] ahead = inside.clone();
      for (int start = 0; start < axes.length; start += run) {
        for (int i = stride; i < run; i++) {
          behind[start + i] |= behind[start + i - stride];
          ahead[start + run - 1 - i] |= ahead[start + run - 1 - i + stride];
        }
      }
      for (int voxel = 0; voxel < axes.length; voxel++) {
        axes[voxel] += (byte) (behind[voxel] && ahead[voxel] ? 1 : 0);
      }
    }
    return where(grid, voxel -> axes[voxel] >= 2);
  }

  private double extent(int axis) {
    return grid.size(axis) * grid.spacing(axis);
  }

  private static void relax(float[] to, float[] from, int first, int end, int offset, float cost) {
    for (int voxel = first; voxel < end; voxel++) {
      float ahead = from[voxel + offset] + cost;
      if (ahead < to[voxel]) {
        to[voxel] = ahead;
      }
      float behind = from[voxel] + cost;
      if (behind < to[voxel + offset]) {
        to[voxel + offset] = behind;
      }
    }
  }

  /** Each voxel of a grid takes the value at its indices plus or minus a shift, or the nearest. */
  private BinaryImage shifted(Grid other, int[] shift, int sign) {
    boolean[] moved = new boolean[other.voxelCount()];
    for (int z = 0, voxel = 0; z < other.size(2); z++) {
      for (int y = 0; y < other.size(1); y++) {
        int row = grid.index(0, clamp(y + sign * shift[1], 1), clamp(z + sign * shift[2], 2));
        for (int x = 0; x < other.size(0); x++) {
          moved[voxel++] = inside[row + clamp(x + sign * shift[0], 0)];
        }
      }
    }
    return new BinaryImage(other, moved);
  }

  private int clamp(int index, int axis) {
    return Math.max(0, Math.min(grid.size(axis) - 1, index));
  }
}
