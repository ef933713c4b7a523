package org.ellipsa.measure;

import java.util.stream.IntStream;
import org.ellipsa.measure.internal.estimate.EstimateSums;
import org.ellipsa.volume.ScalarMap;

/** A region's mean FA, MD, AD and RD, free of the bias of noise, with their standard errors. */
public final class RegionEstimate {
  /** With a larger share of the signals lost in noise, the intervals begin to fail. */
  private static final double MOST_AT_FLOOR = 0.05;

  /**
   * One measure, with diffusivities in µm²/ms; NaN for a region without tissue.
   *
   * @param standardError of noise alone; the value ± 1.96 of it is a 95 % interval
   */
  public record Value(double mean, double standardError) {}

  private final Value[] values;
  private final double floorShare;

  RegionEstimate(EstimateSums sums) {
    values =
        IntStream.range(0, RegionStatistics.MEASURES.size())
            .mapToObj(measure -> new Value(sums.mean(measure), sums.standardError(measure)))
            .toArray(Value[]::new);
    floorShare = sums.floorShare();
  }

  /**
   * FA, MD, AD or RD.
   *
   * @throws IllegalArgumentException for another measure
   */
  public Value of(ScalarMap measure) {
    return values[RegionStatistics.indexOf(measure)];
  }

  /**
   * Whether so much of the weighted signal is lost in noise, as in fluid, that some bias remains.
   */
  public boolean isAtNoiseFloor() {
    return floorShare > MOST_AT_FLOOR;
  }
}
