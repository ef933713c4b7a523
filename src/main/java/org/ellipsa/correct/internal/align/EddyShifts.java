package org.ellipsa.correct.internal.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.correct.internal.signal.Ridge;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.space.Affine;

/**
 * Tells the head's own shift along the phase-encoding axis from that by eddy currents. The one
 * lasts from image to image, while the other is c·g for the gradient g. So c is fitted to the
 * changes between successive images, by least absolute deviations, which ignore a jolt.
 */
final class EddyShifts {
  private static final int ROUNDS = 8;

  /** In voxels: changes that a fit misses by less count alike. */
  private static final double NOISE = 0.02;

  /** Holds c to about a voxel where the gradient hardly changes, as along a spiral's axis. */
  private static final double PENALTY = NOISE * NOISE;

  /** The column of a steady creep of the head, which the penalty must not hold back. */
  private static final double CREEP = 10;

  private EddyShifts() {}

  /**
   * Each member's rigid motion without the shift from eddy currents.
   *
   * @param phase the unit vector along which they shift
   * @param voxel a voxel's side, in mm
   */
  static Affine[] removed(
      GroupwiseRegistration shell, GradientTable table, double[] phase, double voxel) {
    double[][] gradients = new double[shell.size()][];
    double[] shifts = new double[shell.size()];
    for (int member = 0; member < shifts.length; member++) {
      int image = shell.image(member);
      double strength = Math.sqrt(table.bValue(image) / table.bValue(shell.image(0)));
      gradients[member] = Arrays.stream(table.direction(image)).map(g -> strength * g).toArray();
      shifts[member] = Affine.dot(phase, shell.pose(member).rigid().column(3)) / voxel;
    }
    Ridge fit = fit(gradients, shifts);
    Affine[] motions = new Affine[shifts.length];
    for (int member = 0; member < motions.length; member++) {
      double by = -voxel * fit.predict(gradients[member]);
      Affine back = Affine.shift(Arrays.stream(phase).map(share -> by * share).toArray());
      motions[member] = back.after(shell.pose(member).rigid());
    }
    return motions;
  }

  private static Ridge fit(double[][] gradients, double[] shifts) {
    double[] weights = new double[shifts.length - 1];
    Arrays.fill(weights, 1);
    for (int round = 1; ; round++) {
      List<double[]> rows = new ArrayList<>();
      double[] changes = new double[weights.length];
      for (int i = 0; i < weights.length; i++) {
        double[] row = {0, 0, 0, weights[i] * CREEP};
        for (int axis = 0; axis < 3; axis++) {
          row[axis] = weights[i] * (gradients[i + 1][axis] - gradients[i][axis]);
        }
        rows.add(row);
        changes[i] = weights[i] * (shifts[i + 1] - shifts[i]);
      }
      Ridge fit = new Ridge(rows, changes, PENALTY);
      if (round == ROUNDS) {
        return fit;
      }
      for (int i = 0; i < weights.length; i++) {
        double missed = Math.abs(changes[i] - fit.predict(rows.get(i))) / weights[i];
        weights[i] = Math.sqrt(NOISE / Math.max(NOISE, missed));
      }
    }
  }
}
