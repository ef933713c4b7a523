package org.ellipsa.filter.internal.pilot;

import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.PatchShape;
import org.ellipsa.filter.internal.noise.TissueIndex;
import org.ellipsa.volume.Workers;

/**
 * How noise varies across the head, as it does with coil arrays and parallel imaging: a smooth
 * field, interpolated between nodes that are centred on the tissue's box.
 */
final class NoiseScales {
  /** Steps of the patch between nodes. Each node averages about a thousand voxels. */
  private static final int SPACING = 5;

  /** Ratios above this are anatomy, or a fit that failed. */
  private static final float LARGEST_RATIO = 3;

  /** The mean of χ² with five degrees of freedom over its median, cut off at that ratio. */
  private static final float MEAN_RATIO = 1.135f;

  /** How many voxels' worth of belief there is that a node's noise is the usual one. */
  private static final float PRIOR = 4;

  private final TissueIndex box;
  private final int[][] nodeAt = new int[3][];
  private final float[][] fractionAt = new float[3][];
  private final int[] strides = new int[3];
  private final float[] sums;
  private final float[] weights;

  NoiseScales(TissueIndex box, PatchShape shape) {
    this.box = box;
    int count = 1;
    for (int axis = 0; axis < 3; axis++) {
      int extent = box.extent(axis);
      int spacing = SPACING * Math.max(1, shape.step(axis));
      int half = extent / 2 / spacing + 1;
      nodeAt[axis] = new int[extent];
      fractionAt[axis] = new float[extent];
      for (int position = 0; position < extent; position++) {
        double place = half + (position - (extent - 1) / 2.0) / spacing;
        nodeAt[axis][position] = count * (int) place;
        fractionAt[axis][position] = (float) (place % 1);
      }
      strides[axis] = count;
      count *= 2 * half + 1;
    }
    sums = new float[count];
    weights = new float[count];
  }

  /** Notes how the ripple energy of a class's whole patches compares with the class's median. */
  NoiseScales with(PatchClass members, PatchFeatures survey) {
    Cell cell = new Cell();
    for (int voxel : members.voxels()) {
      if (survey.whole()[voxel]) {
        float ratio = survey.energy()[voxel] / members.energy();
        cell.add(voxel, Math.min(ratio, LARGEST_RATIO) / MEAN_RATIO);
      }
    }
    return this;
  }

  /** Takes in what another map of the same box has noted. */
  void include(NoiseScales other) {
    FloatMatrices.add(sums, 1, other.sums, sums.length);
    FloatMatrices.add(weights, 1, other.weights, weights.length);
  }

  /** Each voxel's standard deviation of noise over the usual one of its class. */
  float[] scales(Workers workers) {
    float[] variances = new float[sums.length];
    for (int node = 0; node < sums.length; node++) {
      variances[node] = (sums[node] + PRIOR) / (weights[node] + PRIOR);
    }
    float[] scales = new float[box.count()];
    workers.forRanges(
        scales.length,
        1 << 14,
        (from, to) -> {
          Cell cell = new Cell();
          for (int voxel = from; voxel < to; voxel++) {
            scales[voxel] = (float) Math.sqrt(cell.interpolate(variances, voxel));
          }
        });
    return scales;
  }

  /** The eight nodes round a voxel and their trilinear shares. */
  private final class Cell {
    private final int[] nodes = new int[8];
    private final float[] shares = new float[8];

    void add(int voxel, float value) {
      locate(voxel);
      for (int corner = 0; corner < 8; corner++) {
        sums[nodes[corner]] += shares[corner] * value;
        weights[nodes[corner]] += shares[corner];
      }
    }

    float interpolate(float[] values, int voxel) {
      locate(voxel);
      float sum = 0;
      for (int corner = 0; corner < 8; corner++) {
        sum += shares[corner] * values[nodes[corner]];
      }
      return sum;
    }

    private void locate(int voxel) {
      nodes[0] = 0;
      shares[0] = 1;
      for (int axis = 0, known = 1; axis < 3; axis++, known *= 2) {
        int position = box.position(voxel, axis);
        for (int corner = 0; corner < known; corner++) {
          nodes[corner] += nodeAt[axis][position];
          nodes[corner + known] = nodes[corner] + strides[axis];
          shares[corner + known] = shares[corner] * fractionAt[axis][position];
          shares[corner] -= shares[corner + known];
        }
      }
    }
  }
}
