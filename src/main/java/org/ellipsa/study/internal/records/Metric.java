package org.ellipsa.study.internal.records;

import java.util.Locale;
import java.util.Map;

/** A number that sums up a scan for quality control. */
public enum Metric {
  NOISE_PERCENT("Noise", " %", 1, 1),
  REPAIRED_VOXELS("Repaired voxels", "", 0, Double.POSITIVE_INFINITY),
  REPAIRED_PERCENT("Share repaired", " %", 2, 0.3),
  MEAN_FA_BEFORE("Mean FA before", "", 3, 0.01),
  MEAN_FA_AFTER("Mean FA after", "", 3, 0.01),
  DIRECTION_CHANGE_DEGREES("Direction change", "°", 1, 0.5),
  MEDIAN_MD_UM2_PER_MS("Median MD", " µm²/ms", 2, 0.02),
  TISSUE_ML("Tissue", " ml", 0, 1),
  MEAN_DISPLACEMENT_MM("Mean displacement", " mm", 1, 0.2),
  LARGEST_DISPLACEMENT_MM("Largest displacement", " mm", 1, 0.4),
  SLICES_LEFT_OUT_PERCENT("Slices left out", " %", 1, 0.2),
  HELD_OUT_GAIN("Held-out gain", "", 2, 0.15),
  /** The 95th percentile, in the head, of the displacement by susceptibility that was undone. */
  DISTORTION_MM("Distortion undone", " mm", 1, 0.5),
  SIGNALS_LEFT_OUT_PERCENT("Signals left out", " %", 1, 0.3);

  private final String label;
  private final String unit;
  private final int decimals;
  private final double leastSpread;

  Metric(String label, String unit, int decimals, double leastSpread) {
    this.label = label;
    this.unit = unit;
    this.decimals = decimals;
    this.leastSpread = leastSpread;
  }

  /** Adds a value under this metric's key, if it is a number. */
  public void put(Map<String, Double> values, double value) {
    if (Double.isFinite(value)) {
      values.put(key(), value);
    }
  }

  /**
   * Whether it measures motion or its artefacts, of which less than usual is no cause for concern.
   */
  public boolean isOfMotion() {
    return this == MEAN_DISPLACEMENT_MM
        || this == LARGEST_DISPLACEMENT_MM
        || this == SLICES_LEFT_OUT_PERCENT
        || this == SIGNALS_LEFT_OUT_PERCENT;
  }

  /** The name in stored records and over a column of the summary. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return label;
  }

  /** Differences this small mean nothing, however alike the other scans are. */
  public double leastSpread() {
    return leastSpread;
  }

  /** A count is judged by its share instead. */
  public boolean isJudged() {
    return Double.isFinite(leastSpread);
  }

  /** The value and its unit, for reading. */
  public String show(double value) {
    return Double.isNaN(value)
        ? "–"
        : String.format(Locale.ROOT, "%,." + decimals + "f", value) + unit;
  }

  /** The value with two more decimals and no unit, for calculating; empty if there is none. */
  public String plain(double value) {
    int places = isJudged() ? decimals + 2 : 0;
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + places + "f", value);
  }
}
