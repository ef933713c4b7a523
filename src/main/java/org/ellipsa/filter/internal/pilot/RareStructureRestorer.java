package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import org.ellipsa.filter.internal.noise.Coordinates;
import org.ellipsa.filter.internal.noise.NoiseCorrelation;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.noise.TissueIndex;

/**
 * Gives back rare structure. The modes of a class describe what it has many of, so the pilot can
 * erase a single thin tract or small lesion. That leaves a residual far above the noise which,
 * unlike a noise spike, two neighbours share.
 */
final class RareStructureRestorer {
  /**
   * Shared residuals, in standard deviations of the noise, that get nothing and everything back.
   * Pure noise passes the first in two of 26 neighbours for 0.6 % of voxels, and the second for
   * 0.004 % (the binomial law), and must pass it in the voxel itself too.
   */
  private static final float CHANCE = 2.6f;

  private static final float CERTAIN = 3.4f;

  /**
   * Chance seldom puts the two on opposite sides, as a tract does, so that counts this much more.
   */
  private static final float IN_LINE = 0.5f;

  private final TissueIndex box;
  private final int[] offsets;
  private final float[] measured;
  private final float[] cleaned;
  private final float strongestCorrelation;

  /** Compares cleaned tensors, in {@link Coordinates}, with the samples. */
  RareStructureRestorer(ScreenedTensors samples, NoiseCorrelation correlation, float[] cleaned) {
    this.box = samples.box();
    this.measured = samples.values();
    this.cleaned = cleaned;
    offsets = correlation.shape().neighbours();
    double[] along = correlation.correlations();
    strongestCorrelation = (float) Math.max(along[0], Math.max(along[1], along[2]));
  }

  /**
   * Writes the tensors of a range of voxels to planes. The trace and the deviator are judged apart,
   * each against the variance of its own noise.
   */
  void write(int from, int to, float[] traceNoise, float[] noise, float[][] planes) {
    float[] tensor = new float[COMPONENTS];
    for (int voxel = from; voxel < to; voxel++) {
      restore(voxel, 0, 1, traceNoise[voxel], tensor);
      restore(voxel, 1, COMPONENTS, noise[voxel], tensor);
      Coordinates.write(tensor, 0, planes, voxel);
    }
  }

  /** Sets a range of a tensor's coordinates. */
  private void restore(int voxel, int first, int end, float variance, float[] tensor) {
    float energy = dot(voxel, voxel, first, end);
    float share = 0;
    if (energy > CHANCE * CHANCE * variance) {
      float deviation = (float) Math.sqrt(variance);
      float own = (float) Math.sqrt(energy) / deviation;
      float shared = shared(voxel, first, end, variance * own);
      float evidence = Math.min(own, shared - strongestCorrelation * CERTAIN);
      share = Math.max(0, Math.min(1, (evidence - CHANCE) / (CERTAIN - CHANCE)));
    }
    for (int c = first; c < end; c++) {
      int at = COMPONENTS * voxel + c;
      tensor[c] = cleaned[at] + share * (measured[at] - cleaned[at]);
    }
  }

  /** How much of a voxel's residual two neighbours both have, as a scalar product over a unit. */
  private float shared(int voxel, int first, int end, float unit) {
    float largest = 0;
    float second = 0;
    float previous = 0;
    float inLine = 0;
    for (int k = 0; k < offsets.length; k++) {
      int other = box.neighbour(voxel, offsets[k]);
      float product = other == TissueIndex.ABSENT ? 0 : dot(voxel, other, first, end);
      if (product > second) {
        second = Math.min(largest, product);
        largest = Math.max(largest, product);
      }
      if (k % 2 == 1 && product > inLine && previous > inLine) {
        inLine = Math.min(product, previous);
      }
      previous = product;
    }
    return Math.max(second / unit, inLine / unit + IN_LINE);
  }

  /** The scalar product of two voxels' residuals. */
  private float dot(int voxel, int other, int first, int end) {
    float sum = 0;
    for (int c = first; c < end; c++) {
      int here = COMPONENTS * voxel + c;
      int there = COMPONENTS * other + c;
      sum += (measured[here] - cleaned[here]) * (measured[there] - cleaned[there]);
    }
    return sum;
  }
}
