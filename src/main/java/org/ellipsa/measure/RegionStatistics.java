package org.ellipsa.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;

/** The mean and spread of FA, MD, AD and RD over a region of one field, and its FA histogram. */
public final class RegionStatistics {
  public static final List<ScalarMap> MEASURES =
      List.of(ScalarMap.FA, ScalarMap.MD, ScalarMap.AD, ScalarMap.RD);

  public static final int BINS = 20;

  /**
   * A scalar's distribution, with diffusivities in µm²/ms.
   *
   * @param deviation the sample standard deviation; NaN for fewer than two values
   */
  public record Spread(double mean, double deviation) {
    /** With weights w, the variance is Σw(x − mean)² / (Σw − Σw²/Σw). */
    static Spread of(double[] values, double[] weights) {
      double total = Arrays.stream(weights).sum();
      double mean =
          IntStream.range(0, values.length).mapToDouble(i -> weights[i] * values[i]).sum() / total;
      double squares =
          IntStream.range(0, values.length)
              .mapToDouble(i -> weights[i] * (values[i] - mean) * (values[i] - mean))
              .sum();
      double freedom = total - Arrays.stream(weights).map(w -> w * w).sum() / total;
      return new Spread(mean, values.length < 2 ? Double.NaN : Math.sqrt(squares / freedom));
    }
  }

  private final Roi tissue;
  private final Spread[] spreads = new Spread[MEASURES.size()];
  private final int[] histogram = new int[BINS];

  /**
   * Measures the field's foreground in a region. One on another grid gets the voxels whose centres
   * it holds.
   */
  public RegionStatistics(TensorField field, Roi region) {
    this(field, region, voxel -> 1);
  }

  /**
   * The same with weighted means and deviations, such as by a bundle's density. The count, the
   * volume and the histogram take no weights.
   *
   * @param weight positive, for each voxel by its array index in the field
   */
  public RegionStatistics(TensorField field, Roi region, IntToDoubleFunction weight) {
    tissue = region.on(field.grid()).where(field.foreground()::contains);
    int[] voxels = tissue.voxels().toArray();
    double[] weights = tissue.voxels().mapToDouble(weight).toArray();
    double[][] values = new double[MEASURES.size()][voxels.length];
    Eigensystem tensor = new Eigensystem();
    for (int i = 0; i < voxels.length; i++) {
      tensor.of(field, voxels[i]);
      histogram[Math.min(BINS - 1, (int) (tensor.fractionalAnisotropy() * BINS))]++;
      for (int measure = 0; measure < values.length; measure++) {
        ScalarMap map = MEASURES.get(measure);
        values[measure][i] = map.of(tensor) * scaleOf(map);
      }
    }
    Arrays.setAll(spreads, measure -> Spread.of(values[measure], weights));
  }

  /** In mm³. */
  public double volume() {
    return tissue.volume();
  }

  public int count() {
    return tissue.count();
  }

  /**
   * One of the {@link #MEASURES}; NaN if the region has no tissue.
   *
   * @throws IllegalArgumentException for another
   */
  public Spread of(ScalarMap measure) {
    return spreads[indexOf(measure)];
  }

  /** The number of voxels in one of {@link #BINS} equal ranges of FA. */
  public int voxelsIn(int bin) {
    return histogram[bin];
  }

  /** From a field's unit to that of the tables: mm²/s become µm²/ms. */
  static double scaleOf(ScalarMap measure) {
    return measure == ScalarMap.FA ? 1 : 1e3;
  }

  static int indexOf(ScalarMap measure) {
    if (!MEASURES.contains(measure)) {
      throw new IllegalArgumentException("Only FA, MD, AD and RD are measured.");
    }
    return MEASURES.indexOf(measure);
  }
}
