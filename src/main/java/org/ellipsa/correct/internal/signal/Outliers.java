package org.ellipsa.correct.internal.signal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ellipsa.volume.Grid;

/**
 * The signals of a raw scan that are not to be used, and stand-ins for them. They are whole images,
 * whole slices and regions. Immutable.
 */
public final class Outliers {
  private final Grid grid;
  private final SliceDropout dropout;

  /** By image, the outliers that are no slice dropout. */
  private final BitSet[] others;

  private final BitSet[] all;

  private int axis;

  /** By image and slice: 1 unless all of it is an outlier, and then its {@link #brightness}. */
  private double[][] slices;

  /** By image, for each of the {@link #others} in turn. */
  private float[][] predictions;

  /** The slices with dropout, and nothing else. */
  public Outliers(Grid grid, SliceDropout dropout) {
    this.grid = grid;
    this.dropout = dropout;
    axis = dropout.axis();
    int count = dropout.imageCount();
    others = new BitSet[count];
    all = new BitSet[count];
    slices = new double[count][grid.size(axis)];
    predictions = new float[count][0];

    for (int image = 0; image < count; image++) {
      others[image] = new BitSet();
      for (int slice = 0; slice < grid.size(axis); slice++) {
        slices[image][slice] = dropout.contains(image, slice) ? Double.NaN : 1;
      }
      all[image] = voxels(slices[image]);
    }
  }

  private Outliers(Outliers source) {
    grid = source.grid;
    dropout = source.dropout;
    others = source.others.clone();
    all = source.all.clone();

    axis = source.axis;
    slices = Arrays.stream(source.slices).map(double[]::clone).toArray(double[][]::new);
    predictions = new float[all.length][0];
  }

  /** These and a whole image, which is so many times as bright as the others predict. */
  public Outliers withImage(int image, double ratio) {
    Outliers more = new Outliers(this);
    Arrays.setAll(more.slices[image], slice -> ratio * slices[image][slice]);
    more.add(image, voxels(more.slices[image]));
    return more;
  }

  /**
   * These and some slices across one of the {@link #possibleAxes}.
   *
   * @param ratios by image and slice, 1 or the {@link #brightness} of an outlier
   */
  public Outliers withSlices(int across, double[][] ratios) {
    Outliers more = new Outliers(this);
    more.axis = across;
    more.slices = new double[all.length][grid.size(across)];
    for (int image = 0; image < all.length; image++) {
      for (int slice = 0; slice < grid.size(across); slice++) {
        double known = slices[image][across == axis ? slice : 0];
        more.slices[image][slice] = known != 1 ? known : ratios[image][slice];
      }
      more.add(image, more.voxels(ratios[image]));
    }
    return more;
  }

  /** These and some voxels, by image. */
  public Outliers withRegions(BitSet[] regions) {
    Outliers more = new Outliers(this);
    for (int image = 0; image < all.length; image++) {
      more.add(image, regions[image]);
    }
    return more;
  }

  /** These with a value for each voxel {@link #toPredict}, or NaN where none could be had. */
  public Outliers withPredictions(float[][] values) {
    Outliers more = new Outliers(this);
    more.predictions = values.clone();
    return more;
  }

  public int imageCount() {
    return all.length;
  }

  public SliceDropout dropout() {
    return dropout;
  }

  /** The voxel axis along which the slices are stacked. */
  public int axis() {
    return axis;
  }

  /** The axes that may be the slices': all three, unless the grid or outliers show which it is. */
  public int[] possibleAxes() {
    boolean thick =
        grid.spacing(axis) > 1.01 * grid.spacing((axis + 1) % 3)
            && grid.spacing(axis) > 1.01 * grid.spacing((axis + 2) % 3);
    boolean seen = IntStream.range(0, all.length).anyMatch(i -> !isImage(i) && sliceCount(i) > 0);
    // Across a slab, any dark region fills its sections.
    boolean slab =
        3 * grid.size(axis) <= Math.min(grid.size((axis + 1) % 3), grid.size((axis + 2) % 3));
    return thick || slab || seen
        ? new int[] {axis}
        : new int[] {axis, (axis + 1) % 3, (axis + 2) % 3};
  }

  /** The number of outliers in all images, those in the air included. */
  public long count() {
    return Arrays.stream(all).mapToLong(BitSet::cardinality).sum();
  }

  /** Whether an image has any outlier. */
  public boolean any(int image) {
    return !all[image].isEmpty();
  }

  /** Whether the signal of a voxel of a raw image is an outlier. */
  public boolean contains(int image, int voxel) {
    return all[image].get(voxel);
  }

  /** Whether all of a slice is an outlier. */
  public boolean isSlice(int image, int slice) {
    return slices[image][slice] != 1;
  }

  /** The number of an image's slices that are outliers as a whole. */
  public int sliceCount(int image) {
    return (int) IntStream.range(0, grid.size(axis)).filter(s -> isSlice(image, s)).count();
  }

  /** Whether all of an image is an outlier. */
  public boolean isImage(int image) {
    return sliceCount(image) == grid.size(axis);
  }

  /** An outlying slice's brightness over the predicted; NaN if no factor explains the slice. */
  public double brightness(int image, int slice) {
    return slices[image][slice];
  }

  /** A copy of an image's outliers, but for slice dropout, which is interpolated instead. */
  public BitSet toPredict(int image) {
    return (BitSet) others[image].clone();
  }

  /** Replaces the outliers in a copy of a raw image, so that interpolation does not spread them. */
  public void repair(int image, float[] values) {
    int voxel = -1;
    for (float prediction : predictions[image]) {
      voxel = others[image].nextSetBit(voxel + 1);
      values[voxel] = Float.isNaN(prediction) ? values[voxel] : prediction;
    }
    dropout.bridge(image, values);
  }

  private void add(int image, BitSet voxels) {
    if (!voxels.isEmpty()) {
      BitSet fresh = (BitSet) voxels.clone();
      fresh.andNot(all[image]);
      others[image] = union(others[image], fresh);
      all[image] = union(all[image], fresh);
    }
  }

  private static BitSet union(BitSet one, BitSet other) {
    BitSet union = (BitSet) one.clone();
    union.or(other);
    return union;
  }

  private BitSet voxels(double[] marks) {
    BitSet voxels = new BitSet();
    int stride = grid.stride(axis);
    for (int slice = 0; slice < marks.length; slice++) {
      for (int at = slice * stride;
          marks[slice] != 1 && at < grid.voxelCount();
          at += stride * marks.length) {
        voxels.set(at, at + stride);
      }
    }
    return voxels;
  }
}
