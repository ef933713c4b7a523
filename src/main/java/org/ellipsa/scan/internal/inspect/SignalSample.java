package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.io.internal.image.EvenSample;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.internal.OrderStatistics;
import org.ellipsa.volume.internal.RidlerCalvard;

/**
 * Bright voxels from all over a scan, by which its images are judged. The table plays no part in
 * their choice.
 */
final class SignalSample {
  /** The voxels looked at, air included. */
  private static final int CANDIDATES = 12_000;

  /** Enough for shares and medians to a per cent or two. */
  private static final int MOST = 1600;

  private final Grid grid;
  private final float[][] images;
  private final double threshold;
  private final int[] voxels;

  /** The half of them that lies furthest from edges, where motion changes the signal least. */
  private final int[] inner;

  SignalSample(Mask mask, float[][] images) {
    this.grid = mask.grid();
    this.images = images;
    int[] candidates = EvenSample.of(mask, CANDIDATES);
    float[] brightness = new float[candidates.length];
    for (int i = 0; i < candidates.length; i++) {
      brightness[i] = brightness(candidates[i]);
    }
    threshold = threshold(brightness);
    int count = 0;
    for (int i = 0; i < candidates.length && count < MOST; i++) {
      if (brightness[i] > threshold) {
        candidates[count++] = candidates[i];
      }
    }
    voxels = Arrays.copyOf(candidates, count);
    inner = furthestFromEdges(voxels);
  }

  /** The mean positive signal that parts tissue from air. */
  double threshold() {
    return threshold;
  }

  /** The mean of a voxel's positive signals, or 0. */
  float brightness(int voxel) {
    double sum = 0;
    int count = 0;
    for (float[] image : images) {
      float signal = image[voxel];
      if (signal > 0 && signal <= Float.MAX_VALUE) {
        sum += signal;
        count++;
      }
    }
    return count == 0 ? 0 : (float) (sum / count);
  }

  /** Whether an image shows nothing: it has no signal in the tissue, or one low value all over. */
  boolean isBlank(int index) {
    float[] image = images[index];
    int signals = 0;
    for (int voxel : voxels) {
      signals += isSignal(image[voxel]) ? 1 : 0;
    }
    // A simulation without noise or air has uniform images that are sound, but they are not dark.
    return 100 * signals < voxels.length
        || (image[0] < threshold / 4
            && isUniform(image)
            && !isUniform(images[(index + images.length / 2) % images.length]));
  }

  /** The logarithms of some images, in the inner voxels that have a signal in all of them. */
  LogSignals logs(int[] indices) {
    int[] chosen = new int[inner.length];
    int count = 0;
    for (int voxel : inner) {
      boolean whole = true;
      for (int k = 0; whole && k < indices.length; k++) {
        whole = isSignal(images[indices[k]][voxel]);
      }
      if (whole) {
        chosen[count++] = voxel;
      }
    }
    float[][] logs = new float[indices.length][count];
    for (int k = 0; k < indices.length; k++) {
      for (int i = 0; i < count; i++) {
        logs[k][i] = (float) Math.log(images[indices[k]][chosen[i]]);
      }
    }
    return new LogSignals(logs);
  }

  static boolean isSignal(float value) {
    return value > 0 && value <= Float.MAX_VALUE;
  }

  private int[] furthestFromEdges(int[] all) {
    float[] steepness = new float[all.length];
    for (int i = 0; i < all.length; i++) {
      steepness[i] = steepness(all[i]);
    }
    double limit = OrderStatistics.median(steepness.clone());
    return IntStream.range(0, all.length)
        .filter(i -> steepness[i] <= limit)
        .map(i -> all[i])
        .toArray();
  }

  /** How much the brightness changes across a voxel, as a share of its value there. */
  private float steepness(int voxel) {
    double change = 0;
    for (int axis = 0; axis < 3; axis++) {
      int position = grid.coordinate(voxel, axis);
      int before = position > 0 ? voxel - grid.stride(axis) : voxel;
      int after = position < grid.size(axis) - 1 ? voxel + grid.stride(axis) : voxel;
      change += Math.abs(brightness(after) - brightness(before));
    }
    return (float) (change / brightness(voxel));
  }

  private static boolean isUniform(float[] image) {
    for (float value : image) {
      if (value != image[0]) {
        return false;
      }
    }
    return true;
  }

  /** It is sought from above, so that a small sample is found. */
  private static double threshold(float[] brightness) {
    return RidlerCalvard.threshold(
        brightness, OrderStatistics.of(brightness.clone(), 0.995) / 2, 4);
  }
}
