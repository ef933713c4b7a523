package org.ellipsa.measure;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;

/** The mean and spread of each scalar over a region of one field, and its FA histogram. */
public final class RegionStatistics {
  public static final List<ScalarMap> MEASURES =
      List.of(ScalarMap.FA, ScalarMap.MD, ScalarMap.AD, ScalarMap.RD);

  public static final int BINS = 20;

  /** From mm²/s to µm²/ms. */
  private static final double DIFFUSIVITY_SCALE = 1e3;

  /**
   * A scalar's distribution, with diffusivities in µm²/ms.
   *
   * @param deviation the sample standard deviation; NaN for fewer than two voxels
   */
  public record Spread(double mean, double deviation) {}

  private final double volume;
  private final int count;
  private final Map<ScalarMap, Spread> spreads = new EnumMap<>(ScalarMap.class);
  private final int[] histogram = new int[BINS];

  /** Measures those of the voxels that are in the field's foreground. */
  public RegionStatistics(TensorField field, IntStream region) {
    int[] voxels = region.filter(field.foreground()::contains).toArray();
    count = voxels.length;
    volume = count * VoxelSpace.of(field.grid()).voxelVolume();
    double[][] values = new double[MEASURES.size()][count];
    Eigensystem tensor = new Eigensystem();
    for (int i = 0; i < count; i++) {
      tensor.of(field, voxels[i]);
      histogram[Math.min(BINS - 1, (int) (tensor.fractionalAnisotropy() * BINS))]++;
      for (int measure = 0; measure < values.length; measure++) {
        ScalarMap map = MEASURES.get(measure);
        values[measure][i] = map.of(tensor) * (map == ScalarMap.FA ? 1 : DIFFUSIVITY_SCALE);
      }
    }
    for (int measure = 0; measure < values.length; measure++) {
      spreads.put(MEASURES.get(measure), spread(values[measure]));
    }
  }

  /** In mm³. */
  public double volume() {
    return volume;
  }

  public int count() {
    return count;
  }

  public Spread of(ScalarMap measure) {
    return Objects.requireNonNull(spreads.get(measure));
  }

  /** The number of voxels in one of {@link #BINS} equal ranges of FA. */
  public int voxelsIn(int bin) {
    return histogram[bin];
  }

  private static Spread spread(double[] values) {
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Spread(
        mean, values.length < 2 ? Double.NaN : Math.sqrt(squares / (values.length - 1)));
  }
}
