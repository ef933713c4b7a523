package org.ellipsa.space;

import java.util.HashSet;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.ellipsa.space.internal.Trilinear;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/**
 * One number for each voxel of a grid, such as a T1-weighted image, a mask or labels. It is looked
 * up by scanner position, so its voxel order, size and tilt need not be anyone else's. It reaches
 * to the outer faces of its voxels, and is NaN beyond them.
 */
public final class ScalarImage {
  /**
   * In mm. A grid twice as coarse as this one often has every centre on a border between voxels.
   * This step to the right, front and top settles those ties alike for every voxel order.
   */
  private static final Vec3 TIE_BREAK = new Vec3(1.3e-3, 1.1e-3, 0.7e-3);

  private static final int FEW_LABELS = 32;

  /** Of neighbours in a row, this share is equal in regions that are two voxels wide. */
  private static final double LEAST_EQUAL = 0.45;

  private final Grid grid;
  private final float[] values;
  private final VoxelSpace space;
  private final int nx;
  private final int ny;
  private final int nz;

  /** The values are shared, not copied: nobody may write to them. */
  public ScalarImage(Grid grid, float[] values) {
    if (values.length != grid.voxelCount()) {
      throw new IllegalArgumentException("An image needs " + grid + " values.");
    }
    this.grid = grid;
    this.values = values;
    space = VoxelSpace.of(grid);
    nx = grid.size(0);
    ny = grid.size(1);
    nz = grid.size(2);
  }

  public Grid grid() {
    return grid;
  }

  public VoxelSpace space() {
    return space;
  }

  /**
   * The same voxels, placed where a transform says that they belong. Nothing is interpolated.
   *
   * @param transform from a new scanner position to the same anatomy in this image
   */
  public ScalarImage moved(Affine transform) {
    return new ScalarImage(transform.movedGrid(grid), values);
  }

  /** Every voxel's value. Read it; never write to it. */
  public float[] values() {
    return values;
  }

  /** The value of the voxel with this array index. */
  public float value(int voxel) {
    return values[voxel];
  }

  /** The value of the voxel that holds a scanner position. */
  public float nearest(Vec3 scanner) {
    Vec3 at = space.toVoxel(scanner.plus(TIE_BREAK));
    int x = (int) Math.floor(at.x() + 0.5);
    int y = (int) Math.floor(at.y() + 0.5);
    int z = (int) Math.floor(at.z() + 0.5);
    return grid.contains(x, y, z) ? values[grid.index(x, y, z)] : Float.NaN;
  }

  /** The value at a scanner position, interpolated between the eight voxels around it. */
  public float linear(Vec3 scanner) {
    Vec3 at = space.toVoxel(scanner);
    return linearAtIndices((float) at.x(), (float) at.y(), (float) at.z());
  }

  /** As {@link #linear}, for a point in this image's voxel indices. */
  public float linearAtIndices(float x, float y, float z) {
    if (!(x >= -0.5f && y >= -0.5f && z >= -0.5f)
        || x > nx - 0.5f
        || y > ny - 0.5f
        || z > nz - 0.5f) {
      return Float.NaN;
    }
    return Trilinear.at(values, nx, ny, nz, x, y, z);
  }

  /**
   * Whether this looks like labels or a mask: whole numbers that are few, or that mostly equal
   * their neighbours. Those of a measured image seldom do, even when they are whole.
   */
  public boolean looksLikeLabels() {
    Set<Float> distinct = new HashSet<>();
    long pairs = 0;
    long equal = 0;
    for (int voxel = 0; voxel < values.length; voxel++) {
      float value = values[voxel];
      if (value == 0 || Float.isNaN(value)) {
        continue;
      }
      if (value != Math.rint(value)) {
        return false;
      }
      if (distinct.size() <= FEW_LABELS) {
        distinct.add(value);
      }
      if (voxel > 0 && values[voxel - 1] != 0) {
        pairs++;
        equal += value == values[voxel - 1] ? 1 : 0;
      }
    }
    return distinct.size() <= FEW_LABELS || equal >= LEAST_EQUAL * pairs;
  }

  /**
   * How far a part of this image and a mask on any grid are in the same place: the volume that they
   * share over that of the smaller one, from 0 to 1.
   *
   * @param part the values that belong to the part; never asked about NaN
   */
  public double overlap(Mask mask, DoublePredicate part) {
    VoxelSpace target = VoxelSpace.of(mask.grid());
    int shared = 0;
    for (int voxel : mask.voxels()) {
      float value = nearest(target.centreOf(voxel));
      shared += !Float.isNaN(value) && part.test(value) ? 1 : 0;
    }
    int own = 0;
    for (float value : values) {
      own += !Float.isNaN(value) && part.test(value) ? 1 : 0;
    }
    double smaller = Math.min(mask.count(), own * space.voxelVolume() / target.voxelVolume());
    return shared == 0 ? 0 : Math.min(1, shared / smaller);
  }
}
