package org.ellipsa.register.internal;

import java.util.Arrays;
import org.ellipsa.space.Affine;

/**
 * Normalised mutual information (Studholme, Hill and Hawkes 1999) of two blurred images, over a
 * sample of the reference. It finds a head from much further off than local correlation, which
 * takes the edge of a brain for that of a scalp. Any number of threads may share one.
 */
final class MutualInformation {
  private static final int BINS = 12;
  private static final int SAMPLES = 2000;

  /** The bins cover the square root of the intensity up to this, where the head is 1. */
  private static final float BRIGHTEST = 2.5f;

  /** The first and the last step of the search, as shares of the head's radius. */
  private static final double FIRST_STEP = 0.16;

  private static final double LAST_STEP = 0.04;
  private static final int MOST_SWEEPS = 20;

  private final HeadFrame frame;
  private final PyramidImage image;
  private final Affine toVoxels;

  /** Each sample's x, y and z in the frame, and its bin. */
  private final float[] places;

  private final int[] bins;

  /** A motion and its score. */
  record Peak(Affine motion, double score) {}

  MutualInformation(PyramidImage reference, PyramidImage moving, HeadFrame frame) {
    this.frame = frame;
    float[] binned = moving.values().clone();
    for (int voxel = 0; voxel < binned.length; voxel++) {
      binned[voxel] = bin(binned[voxel]);
    }
    image = new PyramidImage(moving.lattice(), binned);
    toVoxels = moving.lattice().toFrame().inverse();
    Lattice lattice = reference.lattice();
    float[] found = new float[3 * SAMPLES];
    int[] foundBins = new int[SAMPLES];
    int count = 0;
    // Steps by the plastic number's powers spread points evenly, and off the voxels' centres.
    double[] steps = {0.8191725134, 0.6710436067, 0.5497004779};
    for (int i = 1; count < SAMPLES && i < 10 * SAMPLES; i++) {
      double[] at = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        at[axis] = i * steps[axis] % 1 * (lattice.size(axis) - 1);
      }
      float value = reference.at((float) at[0], (float) at[1], (float) at[2]);
      if (!Float.isNaN(value)) {
        double[] place = lattice.toFrame().apply(at);
        for (int axis = 0; axis < 3; axis++) {
          found[3 * count + axis] = (float) place[axis];
        }
        foundBins[count++] = Math.round(bin(value));
      }
    }
    places = found;
    bins = Arrays.copyOf(foundBins, count);
  }

  /** A compass search: steps along each parameter while that helps, and then halves the step. */
  Peak search(Affine start) {
    Peak best = new Peak(start, score(start));
    double step = FIRST_STEP;
    for (int sweep = 0; sweep < MOST_SWEEPS && step >= LAST_STEP; sweep++) {
      Peak before = best;
      for (int parameter = 0; parameter < LocalCorrelation.DOF; parameter++) {
        Peak next = stepped(best, parameter, step);
        next = next.score > best.score ? next : stepped(best, parameter, -step);
        best = next.score > best.score ? next : best;
      }
      step /= best.score > before.score ? 1 : 2;
    }
    return best;
  }

  /** ((H(f) + H(m)) / H(f, m) − 1) · √(share of the samples in view): a small overlap flatters. */
  double score(Affine motion) {
    float[] m = toVoxels.after(motion).floats();
    float[] joint = new float[BINS * BINS];
    int seen = 0;
    for (int i = 0; i < bins.length; i++) {
      float x = places[3 * i];
      float y = places[3 * i + 1];
      float z = places[3 * i + 2];
      float value =
          image.at(
              m[0] * x + m[1] * y + m[2] * z + m[3],
              m[4] * x + m[5] * y + m[6] * z + m[7],
              m[8] * x + m[9] * y + m[10] * z + m[11]);
      if (!Float.isNaN(value)) {
        int below = (int) value;
        joint[BINS * bins[i] + below] += below + 1 - value;
        joint[BINS * bins[i] + below + 1] += value - below;
        seen++;
      }
    }
    float[] fixed = new float[BINS];
    float[] moving = new float[BINS];
    for (int cell = 0; cell < joint.length; cell++) {
      fixed[cell / BINS] += joint[cell];
      moving[cell % BINS] += joint[cell];
    }
    double both = entropy(joint, seen);
    double shared = entropy(fixed, seen) + entropy(moving, seen) - both;
    return both > 0 ? shared / both * Math.sqrt((double) seen / bins.length) : 0;
  }

  private Peak stepped(Peak from, int parameter, double step) {
    double[] turn = new double[3];
    double[] shift = new double[3];
    if (parameter < 3) {
      shift[parameter] = step * frame.radius();
    } else {
      turn[parameter - 3] = step;
    }
    Affine motion = from.motion.after(Affine.rigid(turn, shift));
    return new Peak(motion, score(motion));
  }

  private static double entropy(float[] counts, int total) {
    double sum = 0;
    for (float count : counts) {
      sum -= count > 0 ? count * Math.log((double) count / total) : 0;
    }
    return sum / Math.max(1, total);
  }

  /** From 0 to just under the last bin. */
  private static float bin(float value) {
    return (BINS - 1.01f) * (float) Math.sqrt(Math.min(value / BRIGHTEST, 1));
  }
}
