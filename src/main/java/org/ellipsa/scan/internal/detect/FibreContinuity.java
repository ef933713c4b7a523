package org.ellipsa.scan.internal.detect;

import static org.ellipsa.volume.TensorField.XX;
import static org.ellipsa.volume.TensorField.XY;
import static org.ellipsa.volume.TensorField.XZ;
import static org.ellipsa.volume.TensorField.YY;
import static org.ellipsa.volume.TensorField.YZ;
import static org.ellipsa.volume.TensorField.ZZ;

import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;

/**
 * Fibres continue along their own direction only in the right frame. From anisotropic seeds, this
 * steps along the direction that a frame gives them, and scores how alike the tensor there is.
 */
final class FibreContinuity {
  static final int SEEDS = 3000;

  private static final double SEED_FA = 0.35;

  /** In strides. The long steps tell frames apart better, and the short ones suit thin slabs. */
  static final double[] STEPS = {-2.5, -1.5, 1.5, 2.5};

  /** Where a step ends, if not on a voxel of tissue. */
  static final int IN_BACKGROUND = -1;

  static final int OFF_GRID = -2;

  /** A brain has about this many 2 mm voxels; on finer grids a stride is longer than a voxel. */
  private static final double USUAL_VOXELS = 200_000;

  /** The side, in strides, of the blocks whose seeds count as one observation. */
  private static final int BLOCK = 4;

  /** In a slice, two frames may keep different steps inside, and the few they share mislead. */
  private static final double LEAST_SHARED = 0.25;

  private final Grid grid;
  private final Mask tissue;
  private final float[][] d = new float[TensorField.COMPONENTS][];
  private final double thickest;
  private final double stride;
  private final int[] positions = new int[3 * SEEDS];
  private final double[] directions = new double[3 * SEEDS];
  private final int[] blocks = new int[SEEDS];
  private int seeds;

  /**
   * How much better one frame does than another.
   *
   * @param certainty the summed lead over the root of the blocks' squared leads. By chance it
   *     exceeds t with a probability under exp(−t²/2), and n blocks can never give more than √n.
   * @param gain the lead as a share of the better score
   */
  record Lead(double certainty, double gain) {}

  /** Takes seeds from tensors whose planes are in the field's order. */
  FibreContinuity(StoredTensors stored) {
    TensorField field = stored.field();
    this.grid = field.grid();
    this.tissue = field.foreground();
    for (int component = 0; component < d.length; component++) {
      d[component] = field.plane(component);
    }
    double[] spacing = {grid.spacing(0), grid.spacing(1), grid.spacing(2)};
    double volume = tissue.count() * spacing[0] * spacing[1] * spacing[2];
    this.thickest = Math.max(spacing[0], Math.max(spacing[1], spacing[2]));
    this.stride = Math.max(Math.cbrt(volume / USUAL_VOXELS), thickest);
    Eigensystem tensor = new Eigensystem();
    Map<Integer, Integer> blockNumbers = new HashMap<>();
    for (int voxel : stored.sample()) {
      if (seeds == SEEDS) {
        break;
      }
      if (anisotropy(voxel) > SEED_FA
          && tensor.of(field, voxel).value(2) > -0.1 * tensor.value(0)) {
        int block = 0;
        for (int axis = 0; axis < 3; axis++) {
          int position = grid.coordinate(voxel, axis);
          positions[3 * seeds + axis] = position;
          directions[3 * seeds + axis] = tensor.vector(0, axis);
          int cell = (int) ((position + 0.5) * spacing[axis] / (BLOCK * stride));
          block += cell * grid.stride(axis);
        }
        blockNumbers.putIfAbsent(block, blockNumbers.size());
        blocks[seeds++] = blockNumbers.getOrDefault(block, 0);
      }
    }
  }

  int seeds() {
    return seeds;
  }

  /** A component of a seed's direction, in the stored axes. */
  double direction(int seed, int axis) {
    return directions[3 * seed + axis];
  }

  /** The voxel at which each step ends in a frame, from at most so many seeds. */
  int[] ends(DMatrix3x3 frame, int mostSeeds) {
    return ends(frame, mostSeeds, Double.POSITIVE_INFINITY);
  }

  /** The same where slices are thick, if a stride within one spans no more voxels than across. */
  int[] nearEnds(DMatrix3x3 frame, int mostSeeds) {
    return ends(frame, mostSeeds, stride / thickest);
  }

  private int[] ends(DMatrix3x3 frame, int mostSeeds, double mostVoxels) {
    double[] origin = grid.toScanner(0, 0, 0);
    DMatrix3x3 toVoxels = new DMatrix3x3();
    for (int column = 0; column < 3; column++) {
      double[] step =
          grid.toVoxel(
              origin[0] + stride * frame.get(0, column),
              origin[1] + stride * frame.get(1, column),
              origin[2] + stride * frame.get(2, column));
      for (int row = 0; row < 3; row++) {
        toVoxels.set(row, column, step[row]);
      }
    }
    int[] ends = new int[Math.min(seeds, mostSeeds) * STEPS.length];
    for (int seed = 0; seed < ends.length / STEPS.length; seed++) {
      step(seed, toVoxels, mostVoxels, ends);
    }
    return ends;
  }

  /** The score of every step; NaN where it leaves the tissue. */
  float[] scores(int[] ends) {
    float[] scores = new float[ends.length];
    for (int i = 0; i < ends.length; i++) {
      scores[i] = ends[i] < 0 ? Float.NaN : likeness(ends[i], 3 * (i / STEPS.length));
    }
    return scores;
  }

  /** The lead of the first scores over the second, on the steps that stay in tissue for both. */
  Lead lead(float[] first, float[] second) {
    double[] leads = new double[seeds];
    double lead = 0;
    double both = 0;
    int shared = 0;
    int either = 0;
    for (int i = Math.min(first.length, second.length) - 1; i >= 0; i--) {
      float difference = first[i] - second[i];
      either += first[i] >= 0 || second[i] >= 0 ? 1 : 0;
      if (!Float.isNaN(difference)) {
        shared++;
        leads[blocks[i / STEPS.length]] += difference;
        lead += difference;
        both += first[i] + second[i];
      }
    }
    if (shared < LEAST_SHARED * either) {
      return new Lead(0, 0);
    }
    // Starting at 1 keeps a few tiny differences, as in a uniform field, from looking certain.
    double squares = 1;
    for (double block : leads) {
      squares += block * block;
    }
    return new Lead(lead / Math.sqrt(squares), both > 0 ? 2 * lead / (both + Math.abs(lead)) : 0);
  }

  private void step(int seed, DMatrix3x3 toVoxels, double mostVoxels, int[] ends) {
    int at = 3 * seed;
    double[] step = Axes.apply(toVoxels, directions[at], directions[at + 1], directions[at + 2]);
    double voxels = Math.sqrt(step[0] * step[0] + step[1] * step[1] + step[2] * step[2]);
    for (int i = 0; i < STEPS.length; i++) {
      double strides = STEPS[i] * (voxels > mostVoxels ? mostVoxels / voxels : 1);
      int u = positions[at] + (int) Math.rint(strides * step[0]);
      int v = positions[at + 1] + (int) Math.rint(strides * step[1]);
      int w = positions[at + 2] + (int) Math.rint(strides * step[2]);
      ends[seed * STEPS.length + i] =
          tissue.contains(u, v, w)
              ? grid.index(u, v, w)
              : grid.contains(u, v, w) ? IN_BACKGROUND : OFF_GRID;
    }
  }

  /**
   * Close to cos⁸ of the angle between a seed's direction and a voxel's fibre, without an
   * eigensystem, and less where the voxel's FA is under 0.5.
   */
  private float likeness(int voxel, int at) {
    double x = directions[at];
    double y = directions[at + 1];
    double z = directions[at + 2];
    double mean = mean(voxel);
    double deviation = squaredDeviation(voxel, mean);
    double along =
        x * (x * d[XX][voxel] + 2 * (y * d[XY][voxel] + z * d[XZ][voxel]))
            + y * (y * d[YY][voxel] + 2 * z * d[YZ][voxel])
            + z * z * d[ZZ][voxel]
            - mean;
    if (along <= 0 || deviation <= 0) {
      return 0;
    }
    double alignment = 1.5 * along * along / deviation;
    double squaredFa = 1.5 * deviation / (deviation + 3 * mean * mean);
    return (float) (alignment * Math.sqrt(alignment * (squaredFa < 0.25 ? 4 * squaredFa : 1)));
  }

  /** The fractional anisotropy, without an eigensystem. */
  double anisotropy(int voxel) {
    double mean = mean(voxel);
    double deviation = squaredDeviation(voxel, mean);
    return deviation > 0 ? Math.sqrt(1.5 * deviation / (deviation + 3 * mean * mean)) : 0;
  }

  private double mean(int voxel) {
    return ((double) d[XX][voxel] + d[YY][voxel] + d[ZZ][voxel]) / 3;
  }

  private double squaredDeviation(int voxel, double mean) {
    double xx = d[XX][voxel] - mean;
    double yy = d[YY][voxel] - mean;
    double zz = d[ZZ][voxel] - mean;
    double xy = d[XY][voxel];
    double xz = d[XZ][voxel];
    double yz = d[YZ][voxel];
    return xx * xx + yy * yy + zz * zz + 2 * (xy * xy + xz * xz + yz * yz);
  }
}
