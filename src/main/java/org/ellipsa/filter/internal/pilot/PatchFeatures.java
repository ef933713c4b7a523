package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.PatchShape;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.noise.TissueIndex;
import org.ellipsa.filter.internal.tissue.Tissue;

/** The mean tensor of the patch round every voxel, and how many of its voxels are missing. */
final class PatchFeatures {
  private static final int RANGE = 1 << 12;

  /** A Gaussian of one voxel. */
  private static final float FACE = 0.6f;

  private final TissueIndex box;
  private final float[] values;
  private final int[] offsets;

  /** The weight in the mean of the face neighbours, and then of those across edges. */
  private final float[] weights;

  private final float centre;

  private final float[][] means;
  private final byte[] missing;

  PatchFeatures(Tissue tissue, PatchShape shape) {
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    box = samples.box();
    values = samples.values();
    offsets = shape.neighbours();
    weights = new float[2 * shape.pairsWithin(2)];
    float total = 1;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = k < 2 * shape.pairsWithin(1) ? FACE : FACE * FACE;
      total += weights[k];
    }
    centre = 1 / total;
    means = FloatMatrices.zeros(COMPONENTS, samples.count(), tissue.workers());
    missing = new byte[samples.count()];
    tissue.workers().forRanges(samples.count(), RANGE, this::describe);
  }

  /** One row for each coordinate. */
  float[][] means() {
    return means;
  }

  /** How many voxels of a patch are not tissue. */
  int missing(int voxel) {
    return missing[voxel];
  }

  private void describe(int from, int to) {
    float[] sum = new float[COMPONENTS];
    for (int voxel = from; voxel < to; voxel++) {
      describe(voxel, sum);
    }
  }

  private void describe(int voxel, float[] sum) {
    System.arraycopy(values, COMPONENTS * voxel, sum, 0, COMPONENTS);
    int absent = 0;
    for (int k = 0; k < offsets.length; k++) {
      int other = box.neighbour(voxel, offsets[k]);
      absent += other == TissueIndex.ABSENT ? 1 : 0;
      if (k < weights.length) {
        int at = COMPONENTS * (other == TissueIndex.ABSENT ? voxel : other);
        for (int c = 0; c < COMPONENTS; c++) {
          sum[c] += weights[k] * values[at + c];
        }
      }
    }
    missing[voxel] = (byte) absent;

    for (int c = 0; c < COMPONENTS; c++) {
      means[c][voxel] = centre * sum[c];
    }
  }
}
