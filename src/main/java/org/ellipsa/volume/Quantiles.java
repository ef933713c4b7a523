package org.ellipsa.volume;

import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Order statistics in linear time.
 *
 * @deprecated it was public only for Ellipsa's own layers. It keeps working, and gains nothing
 */
@Deprecated(since = "1.2.0")
public final class Quantiles {
  private Quantiles() {}

  /** The median of finite values, which are reordered; NaN if there are none. */
  public static double median(float[] values) {
    return OrderStatistics.median(values);
  }

  /**
   * The value below which a share of finite values lies, interpolated between ranks; NaN if there
   * are none. The values are reordered.
   */
  public static double of(float[] values, double share) {
    return OrderStatistics.of(values, share);
  }
}
