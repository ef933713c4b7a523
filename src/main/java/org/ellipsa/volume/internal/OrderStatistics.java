package org.ellipsa.volume.internal;

/** Order statistics in linear time. */
public final class OrderStatistics {
  private OrderStatistics() {}

  /** The median of finite values, which are reordered; NaN if there are none. */
  public static double median(float[] values) {
    return of(values, 0.5);
  }

  /**
   * The value below which a share of finite values lies, interpolated between ranks; NaN if there
   * are none. The values are reordered.
   */
  public static double of(float[] values, double share) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double position = share * (values.length - 1);
    int rank = (int) position;
    select(values, rank);
    float above = values[Math.min(rank + 1, values.length - 1)];
    for (int i = rank + 2; i < values.length; i++) {
      above = Math.min(above, values[i]);
    }
    return values[rank] + (position - rank) * ((double) above - values[rank]);
  }

  /** Hoare's selection: puts a rank in its place, with nothing larger before it. */
  private static void select(float[] values, int rank) {
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      int split = partition(values, low, high);
      if (rank <= split) {
        high = split;
      } else {
        low = split + 1;
      }
    }
  }

  private static int partition(float[] values, int low, int high) {
    // A scrambled position keeps ordered and symmetric data, such as an image, from the worst case.
    float pivot = values[low + Math.floorMod((31 * low + high) * 0x9E3779B1, high - low)];
    int i = low - 1;
    int j = high + 1;
    while (true) {
      do {
        i++;
      } while (values[i] < pivot);
      do {
        j--;
      } while (values[j] > pivot);
      if (i >= j) {
        return j;
      }
      float swapped = values[i];
      values[i] = values[j];
      values[j] = swapped;
    }
  }
}
