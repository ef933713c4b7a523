package org.ellipsa.register.internal;

import java.util.Arrays;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.internal.OrderStatistics;

/** Any image with its air at 0 and its head at about 1, and where that head lies. */
public final class NormalisedImage {
  /** Wild values must not outweigh the head: this share at either end is cut off. */
  private static final double TAIL = 0.002;

  private static final int SAMPLE = 50_000;
  private static final int CUBE = 16;

  private final Grid grid;
  private final float[] values;
  private final Mask head;
  private final HeadFrame frame;
  private final double volume;
  private final boolean labels;

  /**
   * The head is what is brighter than the mean. Zero is taken as masked out, and so as unknown,
   * except in labels or a mask, which have nothing but edges.
   */
  public NormalisedImage(ScalarImage image) {
    grid = image.grid();
    float[] raw = image.values();
    float[] sample = sample(raw);
    float low = (float) Math.min(0, OrderStatistics.of(sample, TAIL));
    float high = (float) OrderStatistics.of(above(sample, low), 1 - TAIL);
    double sum = 0;
    for (float value : sample) {
      sum += Math.max(low, Math.min(value, high));
    }
    float mean = (float) (sum / sample.length);
    float scale = (float) (1 / (Math.min(high, OrderStatistics.median(above(sample, mean))) - low));
    values = new float[raw.length];
    labels = image.looksLikeLabels();
    if (Float.isFinite(scale)) {
      for (int voxel = 0; voxel < raw.length; voxel++) {
        float value = raw[voxel];
        boolean known = Float.isFinite(value) && (value != 0 || labels);
        float limited = value < low ? low : value > high ? high : value;
        values[voxel] = known ? scale * (limited - low) : Float.NaN;
      }
    }
    float threshold = scale * (mean - low);
    head = Mask.where(grid, voxel -> values[voxel] > threshold);
    frame = new HeadFrame(head);
    volume = head.count() * image.space().voxelVolume();
  }

  public Grid grid() {
    return grid;
  }

  public HeadFrame frame() {
    return frame;
  }

  /** Of the head, in mm³; zero for a blank image. */
  public double volume() {
    return volume;
  }

  /** Whether any of the head lies in a grid's field of view. */
  public boolean reaches(Grid other) {
    Affine map = Affine.toScanner(other).inverse().after(Affine.toScanner(grid));
    for (int voxel : head.voxels()) {
      double[] indices = new double[3];
      Arrays.setAll(indices, axis -> grid.coordinate(voxel, axis));
      double[] at = map.apply(indices);
      if (other.contains(
          (int) Math.round(at[0]), (int) Math.round(at[1]), (int) Math.round(at[2]))) {
        return true;
      }
    }
    return false;
  }

  boolean isLabels() {
    return labels;
  }

  /** The median in a cube around the centre of the head, whose side is the head's radius. */
  double centralMedian() {
    ScalarImage image = new ScalarImage(grid, values);
    Vec3 centre = Vec3.of(frame.centre());
    float[] sample = new float[CUBE * CUBE * CUBE];
    for (int i = 0; i < sample.length; i++) {
      int[] at = {i % CUBE, i / CUBE % CUBE, i / CUBE / CUBE};
      Vec3 offset = new Vec3(2 * at[0] + 1 - CUBE, 2 * at[1] + 1 - CUBE, 2 * at[2] + 1 - CUBE);
      sample[i] = image.nearest(centre.plus(offset.times(frame.radius() / (2 * CUBE))));
    }
    float[] known = above(sample, -1);
    return known.length == 0 ? 1 : OrderStatistics.median(known);
  }

  /** The image at its own resolution, placed in a frame that is given from the scanner. */
  PyramidImage in(Affine fromScanner) {
    Affine toFrame = fromScanner.after(Affine.toScanner(grid));
    return new PyramidImage(new Lattice(grid.size(0), grid.size(1), grid.size(2), toFrame), values);
  }

  /** By the golden ratio, so that no stride falls in step with the rows. */
  private static float[] sample(float[] values) {
    float[] sample = new float[Math.min(SAMPLE, values.length)];
    for (int i = 0; i < sample.length; i++) {
      int voxel = values.length <= SAMPLE ? i : (int) (i * 0.6180339887498949 % 1 * values.length);
      sample[i] = Float.isFinite(values[voxel]) ? values[voxel] : 0;
    }
    return sample;
  }

  private static float[] above(float[] values, float threshold) {
    float[] kept = new float[values.length];
    int count = 0;
    for (float value : values) {
      if (value > threshold) {
        kept[count++] = value;
      }
    }
    return Arrays.copyOf(kept, count);
  }
}
