package org.ellipsa.volume;

/**
 * Diffusion tensors on a grid, in scanner RAS and mm²/s, with the foreground that filters work on.
 *
 * <p>The six planes are shared, not copied: nobody may write to them once they are in a field.
 */
public final class TensorField {
  public static final int XX = 0;
  public static final int XY = 1;
  public static final int XZ = 2;
  public static final int YY = 3;
  public static final int YZ = 4;
  public static final int ZZ = 5;

  /** The number of distinct values in a tensor. */
  public static final int COMPONENTS = 6;

  private final float[][] planes;
  private final Mask foreground;

  /**
   * Creates a field whose foreground is every voxel that is finite and not all zero.
   *
   * @param planes xx, xy, xz, yy, yz and zz, each with one value per voxel
   */
  public TensorField(Grid grid, float[][] planes) {
    this(planes, tensorsIn(grid, checked(grid, planes)));
  }

  TensorField(float[][] planes, Mask foreground) {
    this.planes = planes.clone();
    this.foreground = foreground;
  }

  public Grid grid() {
    return foreground.grid();
  }

  /** The voxels that hold tissue. All are finite. */
  public Mask foreground() {
    return foreground;
  }

  /** One component, {@link #XX} to {@link #ZZ}, of every voxel. Read it; never write to it. */
  public float[] plane(int component) {
    return planes[component];
  }

  /** The same tensors, with the foreground cut down to a mask on the same grid. */
  public TensorField within(Mask mask) {
    if (!mask.grid().matches(grid())) {
      throw new IllegalArgumentException("The mask is on another grid than the tensors.");
    }
    return new TensorField(
        planes, Mask.where(grid(), voxel -> mask.contains(voxel) && foreground.contains(voxel)));
  }

  /** Other tensors, which must be finite in the foreground, on this grid and foreground. */
  public TensorField withPlanes(float[][] others) {
    return new TensorField(checked(grid(), others), foreground);
  }

  /** A third of a voxel's trace, in mm²/s. */
  public float meanDiffusivity(int voxel) {
    return (planes[XX][voxel] + planes[YY][voxel] + planes[ZZ][voxel]) / 3;
  }

  private static float[][] checked(Grid grid, float[][] planes) {
    boolean fits = planes.length == COMPONENTS;
    for (float[] plane : planes) {
      fits &= plane.length == grid.voxelCount();
    }
    if (!fits) {
      throw new IllegalArgumentException("A tensor field needs six planes of " + grid + " values.");
    }
    return planes;
  }

  private static Mask tensorsIn(Grid grid, float[][] planes) {
    return Mask.where(
        grid,
        voxel -> {
          boolean nonZero = false;
          for (float[] plane : planes) {
            if (!Float.isFinite(plane[voxel])) {
              return false;
            }
            nonZero |= plane[voxel] != 0;
          }
          return nonZero;
        });
  }
}
