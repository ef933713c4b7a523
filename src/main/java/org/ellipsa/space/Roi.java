package org.ellipsa.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.jspecify.annotations.Nullable;

/**
 * A region of interest: voxels of a grid, which places them in the scanner. It may be drawn, read
 * from a mask or be one label of an atlas, and its grid need not be the scan's. Unlike a {@link
 * Mask}, it takes memory by its own size. Immutable.
 */
public final class Roi {
  private final Grid grid;
  private final VoxelSpace space;
  private final int[] ascending;

  /** A bit for each array index from the first voxel on, made at the first look-up. */
  private volatile @Nullable BitSet members;

  private Roi(Grid grid, int[] ascending) {
    this.grid = grid;
    this.ascending = ascending;
    space = VoxelSpace.of(grid);
  }

  public static Roi empty(Grid grid) {
    return new Roi(grid, new int[0]);
  }

  public static Roi of(Mask mask) {
    return new Roi(mask.grid(), mask.voxels());
  }

  /**
   * The voxels with these array indices, in any order and with any repeats.
   *
   * @throws IllegalArgumentException if one is off the grid
   */
  public static Roi of(Grid grid, IntStream voxels) {
    int[] sorted = voxels.sorted().distinct().toArray();
    if (sorted.length > 0 && (sorted[0] < 0 || sorted[sorted.length - 1] >= grid.voxelCount())) {
      throw new IllegalArgumentException("A region's voxels must lie on its grid of " + grid + ".");
    }
    return new Roi(grid, sorted);
  }

  /** The voxels whose centres are nearer than a radius, in mm, to that of one voxel. */
  public static Roi ball(Grid grid, int centre, double radius) {
    VoxelSpace space = VoxelSpace.of(grid);
    Vec3 middle = space.centreOf(centre);
    int[] first = new int[3];
    int[] last = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      // Twice the reach of an orthogonal grid allows for shear.
      double reach = 2 * radius / grid.spacing(axis);
      first[axis] = (int) Math.max(0, grid.coordinate(centre, axis) - reach);
      last[axis] = (int) Math.min(grid.size(axis) - 1, grid.coordinate(centre, axis) + reach);
    }
    IntStream.Builder box = IntStream.builder();
    for (int z = first[2]; z <= last[2]; z++) {
      for (int y = first[1]; y <= last[1]; y++) {
        IntStream.rangeClosed(grid.index(first[0], y, z), grid.index(last[0], y, z)).forEach(box);
      }
    }
    return new Roi(grid, box.build().toArray())
        .where(voxel -> space.centreOf(voxel).minus(middle).length() < radius);
  }

  public Grid grid() {
    return grid;
  }

  public int count() {
    return ascending.length;
  }

  public boolean isEmpty() {
    return ascending.length == 0;
  }

  /** In mm³. */
  public double volume() {
    return count() * space.voxelVolume();
  }

  /** The array indices of the voxels, ascending. */
  public IntStream voxels() {
    return Arrays.stream(ascending);
  }

  /** Whether it has the voxel with this array index on its own grid. */
  public boolean contains(int voxel) {
    return !isEmpty() && voxel >= ascending[0] && members().get(voxel - ascending[0]);
  }

  /** Whether a scanner position, in RAS and mm, lies in one of its voxels. */
  public boolean containsPoint(double right, double anterior, double superior) {
    Vec3 at = space.toVoxel(new Vec3(right, anterior, superior));
    int x = (int) Math.floor(at.x() + 0.5);
    int y = (int) Math.floor(at.y() + 0.5);
    int z = (int) Math.floor(at.z() + 0.5);
    return grid.contains(x, y, z) && contains(grid.index(x, y, z));
  }

  /** The centre of mass, in scanner RAS and mm; NaN if it is empty. */
  public double[] centre() {
    Vec3 sum = voxels().mapToObj(space::centreOf).reduce(Vec3.ZERO, Vec3::plus);
    Vec3 mean = sum.times(1.0 / count());
    return new double[] {mean.x(), mean.y(), mean.z()};
  }

  /** Those of its voxels whose array index passes a test. */
  public Roi where(IntPredicate test) {
    return new Roi(grid, voxels().filter(test).toArray());
  }

  /** Adds the voxels of this grid whose centres lie in another region. */
  public Roi plus(Roi other) {
    return of(grid, IntStream.concat(voxels(), other.on(grid).voxels()));
  }

  /** Those of its voxels whose centres lie outside another region, on any grid. */
  public Roi minus(Roi other) {
    return where(other.testOn(grid).negate());
  }

  /** Those of its voxels whose centres lie in another region, on any grid. */
  public Roi within(Roi other) {
    return where(other.testOn(grid));
  }

  /**
   * The voxels of a grid whose centres lie in this region. A region thinner than those voxels may
   * get none.
   */
  public Roi on(Grid other) {
    return other.matches(grid)
        ? this
        : new Roi(other, IntStream.range(0, other.voxelCount()).filter(testOn(other)).toArray());
  }

  /** As {@link #on}, but only for the voxels that are asked about, by their array index. */
  public IntPredicate testOn(Grid other) {
    if (other.matches(grid)) {
      return this::contains;
    }
    VoxelSpace theirs = VoxelSpace.of(other);
    return voxel -> {
      Vec3 centre = theirs.centreOf(voxel);
      return containsPoint(centre.x(), centre.y(), centre.z());
    };
  }

  public Mask toMask() {
    return Mask.where(grid, this::contains);
  }

  /** Whether both have the same voxels of grids that {@linkplain Grid#matches match}. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Roi roi
        && Arrays.equals(ascending, roi.ascending)
        && grid.matches(roi.grid);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(ascending);
  }

  @Override
  public String toString() {
    return count() + " voxels of " + grid;
  }

  private BitSet members() {
    BitSet bits = members;
    if (bits == null) {
      bits = new BitSet(ascending[count() - 1] - ascending[0] + 1);
      for (int voxel : ascending) {
        bits.set(voxel - ascending[0]);
      }
      members = bits;
    }
    return bits;
  }
}
