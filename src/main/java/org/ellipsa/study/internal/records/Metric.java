package org.ellipsa.study.internal.records;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.NoiseLevel;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Quantiles;
import org.ellipsa.volume.TensorField;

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
  HELD_OUT_GAIN("Held-out gain", "", 2, 0.15);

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

  /** The values by key. One that cannot be had, for want of white matter, is left out. */
  public static Map<String, Double> of(
      TensorField original, FilterResult result, NoiseLevel noise) {
    int[] tissue = original.foreground().voxels();
    float[] diffusivities = new float[tissue.length];
    for (int i = 0; i < tissue.length; i++) {
      diffusivities[i] = result.field().meanDiffusivity(tissue[i]);
    }
    Grid grid = original.grid();
    double voxelMillilitres = grid.spacing(0) * grid.spacing(1) * grid.spacing(2) / 1e3;
    Map<String, Double> values = new LinkedHashMap<>();
    NOISE_PERCENT.put(values, 100 * noise.relative());
    REPAIRED_VOXELS.put(values, result.repaired().count());
    REPAIRED_PERCENT.put(values, 100.0 * result.repaired().count() / tissue.length);
    MEAN_FA_BEFORE.put(values, meanFa(original, tissue));
    MEAN_FA_AFTER.put(values, meanFa(result.field(), tissue));
    DIRECTION_CHANGE_DEGREES.put(values, Errors.of(original, result.field()).angleDegrees());
    MEDIAN_MD_UM2_PER_MS.put(values, 1e3 * Quantiles.median(diffusivities));
    TISSUE_ML.put(values, tissue.length * voxelMillilitres);
    return values;
  }

  /** The values of motion by key. What was not looked for is left out, lest it pass for zero. */
  public static Map<String, Double> of(CorrectionReport report) {
    Map<String, Double> values = new LinkedHashMap<>();
    if (report.isMotionMeasured()) {
      MEAN_DISPLACEMENT_MM.put(values, report.meanDisplacement());
      LARGEST_DISPLACEMENT_MM.put(values, report.largestDisplacement());
    }
    if (report.requested().includes(Correction.SLICES)) {
      SLICES_LEFT_OUT_PERCENT.put(values, 100 * report.shareLeftOut());
    }
    return values;
  }

  /** Adds a value under this measure's key, if it is a number. */
  public void put(Map<String, Double> values, double value) {
    if (Double.isFinite(value)) {
      values.put(key(), value);
    }
  }

  /** Whether it measures motion, of which less than usual is no cause for concern. */
  public boolean isOfMotion() {
    return this == MEAN_DISPLACEMENT_MM
        || this == LARGEST_DISPLACEMENT_MM
        || this == SLICES_LEFT_OUT_PERCENT;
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

  private static double meanFa(TensorField field, int[] tissue) {
    Eigensystem tensor = new Eigensystem();
    return Arrays.stream(tissue)
        .mapToDouble(voxel -> tensor.of(field, voxel).fractionalAnisotropy())
        .average()
        .orElse(Double.NaN);
  }
}
