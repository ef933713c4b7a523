package org.ellipsa.correct;

import org.ellipsa.correct.internal.series.FieldMap;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.internal.OrderStatistics;

/** The susceptibility distortion of a scan's first series, on that series' grid. Immutable. */
public final class Distortion {
  private final Grid grid;
  private final int axis;
  private final float[] displacement;
  private final double percentile95;
  private final double largest;
  private final float[][] before;
  private final float[][] after;

  Distortion(FieldMap field) {
    grid = field.grid();
    axis = field.axis();
    displacement = field.displacement();
    float[] sizes = field.sizesInHead();
    percentile95 = OrderStatistics.of(sizes, 0.95);
    largest = OrderStatistics.of(sizes, 1);
    before = field.before();
    after = field.after();
  }

  public Grid grid() {
    return grid;
  }

  /** The voxel axis of phase encoding, 0 to 2. */
  public int axis() {
    return axis;
  }

  /**
   * By voxel, u in mm: tissue at x appears in the first series at x + u, along the {@link #axis}
   * towards higher indices. Read it; never write to it.
   */
  public float[] displacement() {
    return displacement;
  }

  /** The 95th percentile of |u| in the head, in mm. */
  public double percentile95() {
    return percentile95;
  }

  /** The largest |u| in the head, in mm. */
  public double largest() {
    return largest;
  }

  /**
   * The mean b = 0 image of one polarity, still distorted, in the pose and brightness of the first.
   * Where the two share no b = 0 image, it is the mean of a shell. Read it; never write to it.
   *
   * @param polarity 0 for the first series' and 1 for the opposite
   */
  public float[] before(int polarity) {
    return before[polarity];
  }

  /** The same image once it is corrected. */
  public float[] after(int polarity) {
    return after[polarity];
  }
}
