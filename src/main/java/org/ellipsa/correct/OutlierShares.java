package org.ellipsa.correct;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.correct.internal.signal.Outliers;

/** How much of the head was left out of each raw slice of each image. Immutable. */
final class OutlierShares {
  /** One bad image is left out and done with: it does not make a bad scan. */
  private static final double MOST_OF_ONE_IMAGE = 0.3;

  private final Outliers outliers;
  private final int size;

  /** By slice, the head's voxels. */
  private final int[] areas;

  /** By image and slice, those that were left out. */
  private final int[][] counts;

  OutlierShares(Head head, Outliers outliers) {
    this.outliers = outliers.withPredictions(new float[outliers.imageCount()][0]);
    areas = new int[head.grid().size(outliers.axis())];
    counts = new int[outliers.imageCount()][areas.length];
    int[] voxels = outliers.count() > 0 ? head.tissue().voxels() : new int[0];
    size = Math.max(1, voxels.length);
    int[] spoilt = IntStream.range(0, counts.length).filter(outliers::any).toArray();
    for (int voxel : voxels) {
      int slice = head.grid().coordinate(voxel, outliers.axis());
      areas[slice]++;
      for (int image : spoilt) {
        counts[image][slice] += outliers.contains(image, voxel) ? 1 : 0;
      }
    }
  }

  Outliers outliers() {
    return outliers;
  }

  int sliceCount() {
    return areas.length;
  }

  double of(int image, int slice) {
    return outliers.isSlice(image, slice)
        ? 1
        : counts[image][slice] / (double) Math.max(1, areas[slice]);
  }

  double of(int image) {
    return Arrays.stream(counts[image]).sum() / (double) size;
  }

  /** Whether an image has outliers beside its whole slices. */
  boolean hasRegions(int image) {
    return IntStream.range(0, areas.length)
        .anyMatch(slice -> counts[image][slice] > 0 && !outliers.isSlice(image, slice));
  }

  /** The share of all slices that has dropout, where no single image weighs much. */
  double widespreadDropout() {
    return widespread(image -> outliers.dropout().count(image) / (double) areas.length);
  }

  /** Likewise the share of the head's signals that was left out for other reasons. */
  double widespreadOutliers() {
    return widespread(
        image ->
            IntStream.range(0, areas.length)
                    .filter(
                        slice ->
                            outliers.dropout().count(image) == 0
                                || !outliers.dropout().contains(image, slice))
                    .map(slice -> counts[image][slice])
                    .sum()
                / (double) size);
  }

  private double widespread(IntToDoubleFunction shares) {
    return IntStream.range(0, counts.length)
        .mapToDouble(image -> Math.min(shares.applyAsDouble(image), MOST_OF_ONE_IMAGE))
        .average()
        .orElse(0);
  }
}
