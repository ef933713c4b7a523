package org.ellipsa.correct.internal.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;
import org.ellipsa.volume.internal.RidlerCalvard;
import org.jspecify.annotations.Nullable;

/**
 * What a scan shows: the voxels that are bright in its weighted images (or in all, if none is
 * weighted), and the images that hold a measurement. It comes from the images alone, since a user's
 * mask may be one tract or all the air.
 */
public final class Head {
  /** In a crop that holds no air, the threshold would otherwise cut the tissue in two. */
  private static final double HIGHEST_THRESHOLD = 0.6;

  /** No tissue is this many times as bright as nearly all other voxels. */
  private static final double WILD = 10;

  private static final double GOLDEN_RATIO = 0.6180339887498949;
  private static final int IMAGES_FOR_MEDIAN = 5;
  private static final int SAMPLE = 4000;
  private static final int THRESHOLD_ROUNDS = 6;
  private static final int VOXELS_PER_TASK = 1 << 15;

  private final DiffusionImages scan;
  private final Mask mask;
  private final float[] sum;
  private final double threshold;
  private final int[] voxels;
  private final int[] images;
  private final List<int[]> groups;
  private @Nullable HeadTissue tissue;

  public Head(DiffusionImages scan, Workers workers) {
    this.scan = scan;
    GradientTable table = scan.table();
    int[] weighted = IntStream.range(0, scan.count()).filter(i -> hasDirection(table, i)).toArray();
    int[] summed = weighted.length > 0 ? weighted : IntStream.range(0, scan.count()).toArray();
    sum = new float[scan.grid().voxelCount()];
    workers.forRanges(
        sum.length,
        VOXELS_PER_TASK,
        (from, to) -> {
          for (int image : summed) {
            add(scan.image(image), sum, from, to);
          }
        });
    clip(sum);
    threshold = threshold(sum);
    mask = Mask.where(scan.grid(), voxel -> sum[voxel] > threshold);
    voxels = mask.voxels();

    images =
        IntStream.range(0, scan.count())
            .filter(i -> (table.isUnweighted(i) || hasDirection(table, i)) && hasSignal(i))
            .toArray();
    groups = Contrasts.groups(table, images);
  }

  public DiffusionImages scan() {
    return scan;
  }

  public Grid grid() {
    return scan.grid();
  }

  public Mask mask() {
    return mask;
  }

  /** The mask with the dim tissue that it encloses, as in the centre of a many-channel coil. */
  public synchronized HeadTissue tissue() {
    if (tissue == null) {
      tissue = new HeadTissue(scan.grid(), sum, threshold);
    }
    return tissue;
  }

  /** The voxels of the mask. Read them; never write to them. */
  public int[] voxels() {
    return voxels;
  }

  /** All images but the blank ones and those that the scanner computed, ascending. */
  public int[] images() {
    return images.clone();
  }

  /** The {@link #images} in groups of like contrast, by rising b-value. */
  public List<int[]> groups() {
    return groups;
  }

  /** An image's median signal, over a sample of the head; NaN if it has none. */
  public double median(float[] image) {
    return quantile(image, voxels.length, i -> voxels[i], 0.5);
  }

  /** The median signal of some images of like contrast, judged by a few of them. */
  public double median(int[] group) {
    float[] medians = new float[Math.min(group.length, IMAGES_FOR_MEDIAN)];
    for (int i = 0; i < medians.length; i++) {
      double median = median(scan.image(group[i * group.length / medians.length]));
      medians[i] = Double.isNaN(median) ? 0 : (float) median;
    }
    return OrderStatistics.median(medians);
  }

  /** At most so many of the {@link #voxels}, ascending, evenly spread and on no regular lattice. */
  public int[] sample(int most) {
    if (voxels.length <= most) {
      return voxels;
    }
    int[] sample = new int[most];
    for (int i = 0; i < most; i++) {
      int from = (int) ((long) i * voxels.length / most);
      int to = (int) ((i + 1L) * voxels.length / most);
      sample[i] = voxels[from + (int) ((to - from) * (i * GOLDEN_RATIO % 1))];
    }
    return sample;
  }

  /** Whether a signal is a finite number above zero. */
  public static boolean isSignal(float value) {
    return value > 0 && value < Float.POSITIVE_INFINITY;
  }

  private static boolean hasDirection(GradientTable table, int image) {
    return !table.isUnweighted(image)
        && Arrays.stream(table.direction(image)).anyMatch(x -> x != 0);
  }

  private boolean hasSignal(int image) {
    float[] values = scan.image(image);
    for (int voxel : voxels) {
      if (isSignal(values[voxel])) {
        return true;
      }
    }
    return false;
  }

  private static void add(float[] image, float[] sum, int from, int to) {
    for (int voxel = from; voxel < to; voxel++) {
      sum[voxel] += isSignal(image[voxel]) ? image[voxel] : 0;
    }
  }

  /** Keeps a few wild values from deciding the threshold. */
  private static void clip(float[] values) {
    float most = (float) (WILD * quantile(values, values.length, i -> i, 0.995));
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = values[voxel] > most ? most : values[voxel];
    }
  }

  private static double quantile(float[] image, int count, IntUnaryOperator voxel, double share) {
    int step = count / SAMPLE + 1;
    float[] sample = new float[count / step + 1];
    int found = 0;
    for (int i = 0; i < count; i += step) {
      sample[found] = image[voxel.applyAsInt(i)];
      found += isSignal(sample[found]) ? 1 : 0;
    }
    return OrderStatistics.of(Arrays.copyOf(sample, found), share);
  }

  private static double threshold(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return RidlerCalvard.threshold(
        values, HIGHEST_THRESHOLD * sum / values.length, THRESHOLD_ROUNDS, HIGHEST_THRESHOLD);
  }
}
