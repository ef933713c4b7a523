package org.ellipsa.correct.internal.align;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Where shells take turns, the head mostly lies in one image as it did in the image before. That
 * ties them together better than their contrasts do, since the outline recedes as b grows.
 */
final class Interleaving {
  /** With fewer neighbours in time, a jolt could decide their median. */
  private static final int FEWEST_PAIRS = 6;

  /**
   * The error of a registration to b = 0, on each axis, as a multiple of the standard error that it
   * reports.
   */
  private static final double REGISTRATION_ERROR = 2;

  /** The standard error of a median, over the median deviation and times √n, for normal errors. */
  private static final double MEDIAN_ERROR = 1.86;

  private Interleaving() {}

  /**
   * The motion that best reconciles a shell's registration to b = 0 with its neighbours in time.
   *
   * @param uncertainty that registration's standard error, in mm
   */
  static Affine refinement(
      List<GroupwiseRegistration> registered,
      GroupwiseRegistration shell,
      double uncertainty,
      HeadFrame frame) {
    List<Pose> steps = steps(registered, shell);
    if (steps.size() < FEWEST_PAIRS) {
      return Affine.IDENTITY;
    }
    double[][] motion = new double[2][3];
    for (int i = 0; i < 6; i++) {
      float[] values = new float[steps.size()];
      for (int pair = 0; pair < values.length; pair++) {
        Pose step = steps.get(pair);
        values[pair] = (float) (i < 3 ? step.angles()[i] : step.rigid().get(i - 3, 3));
      }
      double median = OrderStatistics.median(values);
      for (int pair = 0; pair < values.length; pair++) {
        values[pair] = (float) Math.abs(values[pair] - median);
      }
      double error = MEDIAN_ERROR * OrderStatistics.median(values) / Math.sqrt(values.length);
      double doubt = REGISTRATION_ERROR * uncertainty / (i < 3 ? frame.radius() : 1);
      motion[i / 3][i % 3] = doubt > 0 ? median / (1 + error * error / (doubt * doubt)) : 0;
    }
    return Affine.rigid(motion[0], motion[1]);
  }

  /**
   * For each pair of neighbours, the motion that would put the shell's image where the other is.
   */
  private static List<Pose> steps(
      List<GroupwiseRegistration> registered, GroupwiseRegistration shell) {
    List<Pose> steps = new ArrayList<>();
    Affine[] ours = motions(shell);
    for (GroupwiseRegistration other :
        registered.stream().filter(GroupwiseRegistration::isWeighted).toList()) {
      Affine[] theirs = motions(other);
      for (int i = 0; i < ours.length; i++) {
        for (int j = 0; j < theirs.length; j++) {
          if (Math.abs(shell.image(i) - other.image(j)) == 1) {
            steps.add(Pose.STILL.withRigid(ours[i].inverse().after(theirs[j])));
          }
        }
      }
    }
    return steps;
  }

  /** The head's own motion, without the shift from eddy currents. */
  private static Affine[] motions(GroupwiseRegistration group) {
    Pose[] eddy = group.eddyAlone();
    Affine[] motions = new Affine[group.size()];
    for (int member = 0; member < motions.length; member++) {
      motions[member] = eddy[member].rigid().inverse().after(group.pose(member).rigid());
    }
    return motions;
  }
}
