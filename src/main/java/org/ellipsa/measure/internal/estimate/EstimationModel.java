package org.ellipsa.measure.internal.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.TensorField;

/** What the estimates of all of a scan's voxels share. Immutable. */
public final class EstimationModel {
  /** The tensor's coordinates, then ln(S₀/σ). */
  static final int UNKNOWNS = TensorField.COMPONENTS + 1;

  /** The residuals of so many images give a standard error to about a fifth. */
  private static final int MOST_SAMPLES = 16;

  final TensorField fit;

  /** The deviation of the magnitudes around the fit, pooled over a few voxels. */
  final float[] scatter;

  /** The weighted images first; no trace images. */
  final float[][] signals;

  final int weighted;

  /** For each image, the coefficients of the unknowns in ln(S/σ). */
  final double[][] design;

  /** The weighted images whose residuals stand for the noise. */
  final int[] samples;

  public EstimationModel(DiffusionImages images, TensorField fit, float[] scatter) {
    this.fit = fit;
    this.scatter = scatter;
    GradientTable table = images.table();
    int[] directed =
        IntStream.range(0, images.count())
            .filter(image -> !table.isUnweighted(image) && !table.isTrace(image))
            .toArray();
    IntStream baselines = IntStream.range(0, images.count()).filter(table::isUnweighted);
    int[] order = IntStream.concat(Arrays.stream(directed), baselines).toArray();
    weighted = directed.length;
    signals = Arrays.stream(order).mapToObj(images::image).toArray(float[][]::new);
    design = Arrays.stream(order).mapToObj(image -> row(table, image)).toArray(double[][]::new);
    samples = new int[Math.min(MOST_SAMPLES, weighted)];
    Arrays.setAll(samples, sample -> sample * weighted / samples.length);
  }

  /** The degrees of freedom in the samples' residuals. */
  int freedom() {
    return Math.min(samples.length, weighted - TensorField.COMPONENTS);
  }

  private static double[] row(GradientTable table, int image) {
    double[] row = new double[UNKNOWNS];
    double[] direction = table.direction(image);
    TensorBasis.derivatives(direction, direction, row);
    // A baseline without a direction is weighted alike in all.
    row[TensorBasis.MEAN] = 1;
    Arrays.setAll(row, i -> -row[i] * table.bValue(image) / TensorBasis.SCALE);
    row[UNKNOWNS - 1] = 1;
    return row;
  }
}
