package org.ellipsa.filter.internal.noise;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.tissue.EigenvalueLimits;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.Workers;

/**
 * The measured tensors that statistics are learnt from, in {@link Coordinates}. They are not
 * floored, which would bias the noise. A voxel unlike all its neighbours is imputed from them, so
 * that it can disturb nothing.
 */
public final class ScreenedTensors {
  /** What a voxel is to its neighbours. */
  public enum Kind {
    ORDINARY,
    /** Unlike all of them, but possible: perhaps a lacune, so it is to be left as it is. */
    ISOLATED,
    /** Unlike them and impossible: a failed fit. */
    OUTLIER
  }

  /** The distance, in median diffusivities, from which neighbours are unlike. */
  private static final float UNLIKE = 2;

  /** Free water has a norm near 7. Fixed tissue in fluid goes higher, but not voxel by voxel. */
  private static final float POSSIBLE_NORM = 11;

  /** Longer tensors are shortened to this, which keeps all later sums in range. */
  private static final float LONGEST = 60;

  private final TissueIndex box;
  private final int[] around = new int[26];
  private final float[] values;
  private final Kind[] kinds;
  private final int[] unusual;

  private ScreenedTensors(Tissue tissue) {
    box = new TissueIndex(tissue.grid(), tissue.voxels());
    values = new float[COMPONENTS * tissue.count()];
    kinds = new Kind[tissue.count()];
    Arrays.fill(kinds, Kind.ORDINARY);
    for (int k = 0; k < around.length; k++) {
      int place = k < 13 ? 12 - k : k + 1;
      around[k] = box.offset(place % 3 - 1, place / 3 % 3 - 1, place / 9 - 1);
    }
    float[][] measured = tissue.measured();
    tissue.workers().forRanges(count(), 1 << 14, (from, to) -> read(measured, from, to));
    tissue.workers().forRanges(count(), 1 << 14, (from, to) -> classify(measured, from, to));
    unusual = IntStream.range(0, count()).filter(voxel -> kinds[voxel] != Kind.ORDINARY).toArray();
    // Values are imputed from ordinary voxels alone, so their order does not matter.
    for (int voxel : unusual) {
      impute(voxel);
    }
  }

  /** The samples of tissue that has at least one voxel. */
  public static ScreenedTensors of(Tissue tissue) {
    return tissue.keep(ScreenedTensors.class, () -> new ScreenedTensors(tissue));
  }

  public TissueIndex box() {
    return box;
  }

  public int count() {
    return kinds.length;
  }

  /** Six coordinates for each voxel. Shared: never write to them. */
  public float[] values() {
    return values;
  }

  /** The samples as a tensor field's planes. */
  public float[][] planes(Workers workers) {
    float[][] planes = FloatMatrices.zeros(COMPONENTS, count(), workers);
    workers.forRanges(
        count(),
        1 << 14,
        (from, to) -> {
          for (int voxel = from; voxel < to; voxel++) {
            Coordinates.write(values, COMPONENTS * voxel, planes, voxel);
          }
        });
    return planes;
  }

  /** The isolated voxels or the outliers. */
  public int[] voxelsThatAre(Kind kind) {
    return Arrays.stream(unusual).filter(voxel -> kinds[voxel] == kind).toArray();
  }

  private void read(float[][] measured, int from, int to) {
    for (int voxel = from; voxel < to; voxel++) {
      Coordinates.read(measured, voxel, values);
      float squaredNorm = Coordinates.squaredNorm(values, voxel);
      if (!Float.isFinite(squaredNorm)) {
        Arrays.fill(values, COMPONENTS * voxel, COMPONENTS * (voxel + 1), 0);
        values[COMPONENTS * voxel] = LONGEST;
      } else if (squaredNorm > LONGEST * LONGEST) {
        for (int c = 0; c < COMPONENTS; c++) {
          values[COMPONENTS * voxel + c] *= (float) (LONGEST / Math.sqrt(squaredNorm));
        }
      }
    }
  }

  private void classify(float[][] measured, int from, int to) {
    EigenvalueLimits limits = new EigenvalueLimits();
    for (int voxel = from; voxel < to; voxel++) {
      float squaredNorm = Coordinates.squaredNorm(values, voxel);
      boolean huge = squaredNorm > POSSIBLE_NORM * POSSIBLE_NORM;
      if (isIsolated(voxel) || (huge && dwarfsMostNeighbours(voxel, squaredNorm))) {
        Kind kind = huge || limits.repair(measured, voxel) ? Kind.OUTLIER : Kind.ISOLATED;
        kinds[voxel] = kind;
      }
    }
  }

  private boolean isIsolated(int voxel) {
    // Noise grows with the tensor, so fluid must differ by more.
    float limit = Math.max(UNLIKE * UNLIKE, Coordinates.squaredNorm(values, voxel) / 3);
    int unlike = 0;
    for (int offset : around) {
      int other = box.neighbour(voxel, offset);
      if (other != TissueIndex.ABSENT) {
        if (Coordinates.squaredDistance(values, voxel, other) < limit) {
          return false;
        }
        unlike++;
      }
    }
    return unlike >= 3;
  }

  private boolean dwarfsMostNeighbours(int voxel, float squaredNorm) {
    int votes = 0;
    for (int offset : around) {
      int other = box.neighbour(voxel, offset);
      if (other != TissueIndex.ABSENT) {
        votes += 9 * Coordinates.squaredNorm(values, other) < squaredNorm ? 1 : -1;
      }
    }
    return votes > 0;
  }

  private void impute(int voxel) {
    double[] sum = new double[COMPONENTS];
    int found = 0;
    for (int offset : around) {
      int other = box.neighbour(voxel, offset);
      if (other != TissueIndex.ABSENT && kinds[other] == Kind.ORDINARY) {
        found++;
        for (int c = 0; c < COMPONENTS; c++) {
          sum[c] += values[COMPONENTS * other + c];
        }
      }
    }
    for (int c = 0; c < COMPONENTS && found > 0; c++) {
      values[COMPONENTS * voxel + c] = (float) (sum[c] / found);
    }
  }
}
