package org.ellipsa.measure.internal.heldout;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Predicts a scan's weighted images from tensors, in the voxels that are scored. Each voxel's
 * brightness is fitted for each shell, so only the tensor's shape is scored, and not its trace.
 *
 * <p>Signals are held by image, then by scored voxel. They are NaN where there is none.
 */
final class SignalPredictor {
  /** A wild tensor predicts no attenuation beyond e⁻⁸, and no amplification beyond e². */
  private static final double LOWEST_LOG = -8;

  private static final double HIGHEST_LOG = 2;

  private static final int VOXELS_PER_TASK = 2048;

  private final DiffusionImages images;
  private final int[] voxels;
  private final int[] weighted;
  private final int[][] shells;
  private final float[][] signals;
  private final Workers workers;

  /** Scores the {@link ScoredVoxels} of the plain fit of all images. */
  SignalPredictor(DiffusionImages images, TensorField fit, Workers workers) {
    this.images = images;
    this.workers = workers;
    voxels = ScoredVoxels.of(images, fit);
    weighted = Shells.weighted(images.table());
    shells = Directions.shellsBySeries(images);
    signals = new float[images.count()][0];
    for (int image : weighted) {
      signals[image] = new float[voxels.length];
      for (int i = 0; i < voxels.length; i++) {
        float signal = images.image(image)[voxels[i]];
        signals[image][i] = Float.isFinite(signal) ? signal : Float.NaN;
      }
    }
  }

  /**
   * What tensors predict for every weighted image.
   *
   * @param hidden images, in ascending order, that must not inform the brightness
   */
  float[][] predict(TensorField tensors, int... hidden) {
    float[][] predicted = new float[signals.length][];
    Arrays.setAll(predicted, image -> new float[signals[image].length]);
    workers.forRanges(
        voxels.length,
        VOXELS_PER_TASK,
        (from, to) -> {
          for (int[] shell : shells) {
            predict(tensors, shell, hidden, predicted, from, to);
          }
        });
    return predicted;
  }

  /** The mean squared difference of two predictions in some images, where those were measured. */
  double difference(float[][] first, float[][] second, int[] some) {
    double sum = 0;
    long count = 0;
    for (int image : some) {
      for (int i = 0; i < voxels.length; i++) {
        double difference = first[image][i] - second[image][i];
        if (!Double.isNaN(difference + signals[image][i])) {
          sum += difference * difference;
          count++;
        }
      }
    }
    return sum / count;
  }

  /** The mean squared error of a prediction in some images, their own noise included. */
  double predictionError(float[][] predicted, int[] some) {
    return difference(predicted, signals, some);
  }

  /** The variance of the images' own noise, from what a prediction fitted to them all leaves. */
  double noise(float[][] fitted) {
    return variance(predictionError(fitted, weighted));
  }

  /** As {@link #noise}, but from what the {@link NonlinearFit} would leave. */
  double leastNoise(float[][] fitted) {
    return noise(fitted)
        - variance(new NonlinearFit(images.table(), shells).improvement(signals, fitted));
  }

  /**
   * The error, as a share of the noise's variance, that the fitted brightness adds to any shape.
   */
  double brightnessError() {
    return shells.length / measurementsPerVoxel();
  }

  private double variance(double meanSquaredResidual) {
    double measured = measurementsPerVoxel();
    return meanSquaredResidual * measured / (measured - NonlinearFit.SHAPE - shells.length);
  }

  private double measurementsPerVoxel() {
    long measured = 0;
    for (int image : weighted) {
      for (float signal : signals[image]) {
        measured += Float.isNaN(signal) ? 0 : 1;
      }
    }
    return (double) measured / voxels.length;
  }

  private void predict(
      TensorField tensors, int[] shell, int[] hidden, float[][] predicted, int from, int to) {
    double[] products = new double[to - from];
    double[] squares = new double[to - from];
    for (int image : shell) {
      double[] weighting = Directions.weighting(images.table(), image);
      boolean seen = Arrays.binarySearch(hidden, image) < 0;
      for (int i = from; i < to; i++) {
        double log = 0;
        for (int component = 0; component < COMPONENTS; component++) {
          log -= weighting[component] * tensors.plane(component)[voxels[i]];
        }
        double shape = Math.exp(Math.max(LOWEST_LOG, Math.min(log, HIGHEST_LOG)));
        predicted[image][i] = (float) shape;
        if (seen && !Float.isNaN(signals[image][i])) {
          products[i - from] += shape * signals[image][i];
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
}
