package org.ellipsa.correct.internal.resample;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Fills in what was left out of a fit with its prediction, so that a new fit finds the same. */
public final class Completion {
  private static final int VOXELS_PER_TASK = 1 << 14;

  /** A wild tensor at the rim must not predict a signal beyond e to this power of the baseline. */
  private static final double STRONGEST_DECAY = 20;

  /** Nor one that is this many times the brightest that its voxel measured. */
  private static final double MOST_EXCESS = 2;

  private final DiffusionImages scan;
  private final TensorField fit;
  private final double[][] weightings;
  private final int[] fitted;

  private Completion(DiffusionImages scan, TensorField fit) {
    this.scan = scan;
    this.fit = fit;
    GradientTable table = scan.table();
    weightings = new double[scan.count()][];
    Arrays.setAll(weightings, image -> Sufficiency.weighting(table, image));
    fitted = IntStream.range(0, scan.count()).filter(i -> Sufficiency.isFitted(table, i)).toArray();
  }

  public static DiffusionImages of(DiffusionImages scan, TensorField fit, Workers workers) {
    if (!fit.grid().matches(scan.grid())) {
      throw new IllegalArgumentException("The tensors are on another grid than the images.");
    }
    float[][] images = new float[scan.count()][];
    workers.forEach(images.length, i -> images[i] = copyIfIncomplete(scan.image(i)));
    Completion completion = new Completion(scan, fit);
    workers.forRanges(
        scan.grid().voxelCount(),
        VOXELS_PER_TASK,
        (from, to) -> {
          for (int voxel = from; voxel < to; voxel++) {
            completion.fill(images, voxel);
          }
        });
    return scan.with(images, scan.table());
  }

  private static float[] copyIfIncomplete(float[] image) {
    for (float value : image) {
      if (!Float.isFinite(value)) {
        return image.clone();
      }
    }
    return image;
  }

  private void fill(float[][] images, int voxel) {
    double baseline = Double.NaN;
    double brightest = 0;
    for (int image = 0; image < images.length; image++) {
      if (!Float.isFinite(images[image][voxel])) {
        if (Double.isNaN(baseline)) {
          baseline = baseline(voxel);
          brightest = brightest(voxel);
        }
        double signal = baseline > 0 ? baseline * decay(image, voxel) : 0;
        images[image][voxel] = (float) Math.min(signal, MOST_EXCESS * brightest);
      }
    }
  }

  private double brightest(int voxel) {
    double brightest = 0;
    for (int image : fitted) {
      float signal = scan.image(image)[voxel];
      brightest = signal > brightest && Float.isFinite(signal) ? signal : brightest;
    }
    return brightest;
  }

  /** The unweighted signal that goes with the tensor, under the weights of the fit. */
  private double baseline(int voxel) {
    if (!fit.foreground().contains(voxel)) {
      return 0;
    }
    double sum = 0;
    double weights = 0;
    for (int image : fitted) {
      float signal = scan.image(image)[voxel];
      if (signal > 0 && Float.isFinite(signal)) {
        double decay = decay(image, voxel);
        sum += decay * decay * Math.log(signal / decay);
        weights += decay * decay;
      }
    }
    return weights > 0 ? Math.exp(sum / weights) : 0;
  }

  private double decay(int image, int voxel) {
    double exponent = 0;
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      exponent += weightings[image][component] * fit.plane(component)[voxel];
    }
    return Math.exp(-Math.max(-STRONGEST_DECAY, Math.min(exponent, STRONGEST_DECAY)));
  }
}
