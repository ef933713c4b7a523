package org.ellipsa.scan.internal.detect;

import static org.ellipsa.scan.internal.detect.FibreContinuity.IN_BACKGROUND;
import static org.ellipsa.scan.internal.detect.FibreContinuity.STEPS;

import org.ejml.data.DMatrix3x3;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.TensorField;

/**
 * Guards the {@link FibreContinuity} where fibres run in circles, as in a heart or a phantom. A
 * straight step along such a fibre meets one that has turned, while a step across it, as a wrong
 * frame takes, meets a parallel one. So a wrong frame can lead. It gives itself away twice: its
 * fibres run out of the tissue, and its lead is gone once the fibres may bend.
 */
final class CurvedFibres {
  /** A frame is not the better one if this share more of its steps ends in the background. */
  private static final double MORE_EXITS = 0.08;

  /** In a brain, a true lead keeps about its size when fibres may bend. */
  private static final double LEAST_KEPT = 0.4;

  /** As in the continuity, a voxel counts for less where its FA is under this. */
  private static final double FULL_FA = 0.5;

  private static final int SEEDS = 1000;

  private final TensorField field;
  private final FibreContinuity test;
  private final Eigensystem tensor = new Eigensystem();
  private final double[] sum = new double[TensorField.COMPONENTS];

  CurvedFibres(TensorField field, FibreContinuity test) {
    this.field = field;
    this.test = test;
  }

  /** Whether curvature accounts for one frame's gain over another. */
  boolean explain(double gain, DMatrix3x3 leading, DMatrix3x3 trailing) {
    int[] leader = test.nearEnds(leading, SEEDS);
    int[] other = test.nearEnds(trailing, SEEDS);
    int steps = leader.length;
    int exits = 0;
    double lead = 0;
    double both = 0;
    for (int i = 0; i < steps; i++) {
      exits += leader[i] == IN_BACKGROUND && other[i] >= 0 ? 1 : 0;
      exits -= other[i] == IN_BACKGROUND && leader[i] >= 0 ? 1 : 0;
      int opposite = i + STEPS.length - 1 - 2 * (i % STEPS.length);
      if (i < opposite && (leader[i] | leader[opposite] | other[i] | other[opposite]) >= 0) {
        double first = likeness(i / STEPS.length, leader[i], leader[opposite]);
        double second = likeness(i / STEPS.length, other[i], other[opposite]);
        lead += first - second;
        both += first + second;
      }
    }
    return exits > MORE_EXITS * steps || 2 * lead < LEAST_KEPT * gain * (both + Math.abs(lead));
  }

  /**
   * Cos⁸ of the angle between a seed's direction and the mean fibre behind and ahead of it. On an
   * arc these have turned alike in opposite senses, so their mean has not turned at all.
   */
  private double likeness(int seed, int behind, int ahead) {
    for (int component = 0; component < sum.length; component++) {
      sum[component] = (double) field.plane(component)[behind] + field.plane(component)[ahead];
    }
    tensor.of(sum[0], sum[1], sum[2], sum[3], sum[4], sum[5]);
    double cosine = 0;
    for (int axis = 0; axis < 3; axis++) {
      cosine += tensor.vector(0, axis) * test.direction(seed, axis);
    }
    double fa = (test.anisotropy(behind) + test.anisotropy(ahead)) / 2;
    double fourth = cosine * cosine * cosine * cosine;
    return fourth * fourth * Math.min(1, fa / FULL_FA);
  }
}
