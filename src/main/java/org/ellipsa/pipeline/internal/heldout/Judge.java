package org.ellipsa.pipeline.internal.heldout;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Quantiles;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Predicts a scan's weighted images from tensors, in the tissue that can be judged. Each voxel's
 * brightness is fitted for each shell, so only the tensor's shape is judged, and not its trace.
 *
 * <p>Signals are held by image, then by judged voxel. They are NaN where there is none.
 */
public final class Judge {
  /** Above this mean diffusivity, in mm²/s, a brain's weighted images hold little signal. */
  private static final double FLUID = 1.2e-3;

  /** In a phantom, which is all fluid, voxels up to this multiple of the median are judged. */
  private static final double ABOVE_MEDIAN = 1.3;

  /** A wild tensor predicts no attenuation beyond e⁻⁸, and no amplification beyond e². */
  private static final double LOWEST_LOG = -8;

  private static final double HIGHEST_LOG = 2;

  /** A tensor's shape has five degrees of freedom; the trace goes with the brightness. */
  private static final int SHAPE = COMPONENTS - 1;

  /** More voxels than this cost time and memory, and no longer change a gain. */
  private static final int MOST_VOXELS = 60_000;

  private final DiffusionImages images;
  private final int[] voxels;
  private final int[][] shells;
  private final Workers workers;

  /** Chooses the voxels to judge from the plain fit of all images. */
  public Judge(DiffusionImages images, TensorField fit, Workers workers) {
    this.images = images;
    this.voxels = judged(fit);
    this.shells = Directions.shells(images.table());
    this.workers = workers;
  }

  /** The voxels whose six neighbours are all in a mask; a single slice has only four. */
  public static Mask interior(Mask mask) {
    Grid grid = mask.grid();
    return Mask.where(
        grid,
        voxel -> {
          boolean inside = mask.contains(voxel);
          for (int axis = 0; axis < 3 && inside; axis++) {
            int at = grid.coordinate(voxel, axis);
            int step = grid.stride(axis);
            inside =
                grid.size(axis) < 3
                    || (at > 0
                        && at < grid.size(axis) - 1
                        && mask.contains(voxel - step)
                        && mask.contains(voxel + step));
          }
          return inside;
        });
  }

  private static int[] judged(TensorField fit) {
    int[] tissue = fit.foreground().voxels();
    if (tissue.length == 0) {
      return tissue;
    }
    float[] diffusivities = new float[tissue.length];
    for (int i = 0; i < tissue.length; i++) {
      diffusivities[i] = fit.meanDiffusivity(tissue[i]);
    }
    double limit = Math.max(FLUID, ABOVE_MEDIAN * Quantiles.median(diffusivities));
    int[] solid =
        Arrays.stream(interior(fit.foreground()).voxels())
            .filter(voxel -> fit.meanDiffusivity(voxel) < limit)
            .toArray();
    int count = Math.min(solid.length, MOST_VOXELS);
    return IntStream.range(0, count)
        .map(i -> solid[(int) ((long) i * solid.length / count)])
        .toArray();
  }

  /** How many voxels are judged. */
  public int voxelCount() {
    return voxels.length;
  }

  /** The judged voxels' signals in a scan with the same grid and table. */
  public float[][] signals(DiffusionImages scan) {
    float[][] signals = new float[scan.count()][voxels.length];
    for (int image = 0; image < signals.length; image++) {
      for (int i = 0; i < voxels.length; i++) {
        float signal = scan.image(image)[voxels[i]];
        signals[image][i] = Float.isFinite(signal) ? signal : Float.NaN;
      }
    }
    return signals;
  }

  /**
   * What tensors predict for every weighted image.
   *
   * @param hidden images, in ascending order, that must not inform the brightness
   */
  public float[][] predict(TensorField tensors, int... hidden) {
    float[][] predicted = new float[images.count()][voxels.length];
    workers.forRanges(
        voxels.length,
        2048,
        (from, to) -> {
          for (int[] shell : shells) {
            predict(tensors, shell, hidden, predicted, from, to);
          }
        });
    return predicted;
  }

  private void predict(
      TensorField tensors, int[] shell, int[] hidden, float[][] predicted, int from, int to) {
    double[] products = new double[to - from];
    double[] squares = new double[to - from];
    for (int image : shell) {
      double[] weighting = Directions.weighting(images.table(), image);
      float[] signals = images.image(image);
      boolean seen = Arrays.binarySearch(hidden, image) < 0;
      for (int i = from; i < to; i++) {
        double log = 0;
        for (int component = 0; component < COMPONENTS; component++) {
          log -= weighting[component] * tensors.plane(component)[voxels[i]];
        }
        double shape = Math.exp(Math.max(LOWEST_LOG, Math.min(log, HIGHEST_LOG)));
        predicted[image][i] = (float) shape;
        if (seen && Float.isFinite(signals[voxels[i]])) {
          products[i - from] += shape * signals[voxels[i]];
          squares[i - from] += shape * shape;
        }
      }
    }
    for (int image : shell) {
      for (int i = from; i < to; i++) {
        boolean fitted = tensors.foreground().contains(voxels[i]);
        predicted[image][i] *=
            fitted ? (float) (products[i - from] / squares[i - from]) : Float.NaN;
      }
    }
  }

  /** The mean squared difference of two sets of signals in some images, where both have one. */
  public static double meanSquare(float[][] first, float[][] second, int[] images) {
    double sum = 0;
    long count = 0;
    for (int image : images) {
      for (int i = 0; i < first[image].length; i++) {
        double difference = first[image][i] - second[image][i];
        if (!Double.isNaN(difference)) {
          sum += difference * difference;
          count++;
        }
      }
    }
    return sum / count;
  }

  /** The variance of the images' own noise, from what the plain fit of all of them leaves. */
  double noise(float[][] signals, TensorField fit) {
    int[] weighted = Directions.weighted(images.table());
    double measured = 0;
    for (int image : weighted) {
      for (float signal : signals[image]) {
        measured += Float.isNaN(signal) ? 0 : 1;
      }
    }
    double fitted = (double) voxels.length * (SHAPE + shells.length);
    return meanSquare(predict(fit), signals, weighted) * measured / (measured - fitted);
  }
}
