package org.ellipsa.scan.internal.detect;

import java.nio.file.Path;
import java.util.Arrays;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.io.Order;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/** Finds the order of the six values: a wrong one puts a small number on the diagonal. */
final class OrderEvidence {
  /** Tissue is above 0.9 in the right order and under 0.2 in a wrong one. */
  private static final double LEAST_SHARE = 0.4;

  private static final double CLEAR_LEAD = 0.3;

  /** The lead times the root of the number of voxels; seven unanimous voxels reach it. */
  private static final double CONVINCING = 2.5;

  /** Rank-deficient tensors pass this margin, as a share of the trace. */
  private static final double SEMIDEFINITE = -1e-5;

  private static final int ENOUGH_SMOOTH = 100;

  private final StoredTensors stored;
  private final int[] voxels;

  OrderEvidence(StoredTensors stored) {
    this.stored = stored;
    int[] sample = stored.shortSample();
    int[] smooth = new int[sample.length];
    int count = 0;
    for (int voxel : sample) {
      if (resemblesNeighbour(stored.field(), voxel)) {
        smooth[count++] = voxel;
      }
    }
    // Air is rough, and would drown the tissue of a volume that was never masked.
    this.voxels = count >= ENOUGH_SMOOTH ? Arrays.copyOf(smooth, count) : sample;
  }

  Decision<Order> weigh(HeaderPrior expected) {
    Order best = best(expected.order(), 0);
    if (share(best, 0) < LEAST_SHARE) {
      best = best(expected.order(), SEMIDEFINITE);
    }
    double runnerUp = 0;
    for (Order other : Order.values()) {
      runnerUp = other == best ? runnerUp : Math.max(runnerUp, share(other, 0));
    }
    double lead = share(best, 0) - runnerUp;
    String evidence =
        percent(share(best, 0))
            + " of the tensors tested are positive definite in this order, and at most "
            + percent(runnerUp)
            + " in another.";
    if (lead < CLEAR_LEAD || lead * Math.sqrt(voxels.length) < CONVINCING) {
      return new Decision<>(
          best,
          Basis.UNCONFIRMED,
          evidence,
          ConventionNotice.UNCONFIRMED_CONVENTION.of(
              "The order " + best.components() + " is unconfirmed", "if it is wrong, set --order"));
    }
    if (best == expected.order() || !expected.stated()) {
      return Decision.of(best, Basis.CONFIRMED, evidence);
    }
    return new Decision<>(
        best,
        Basis.CORRECTED,
        evidence,
        ConventionNotice.CORRECTED_CONVENTION.of(
            "The header implies the order "
                + expected.order().components()
                + ", but the data are in the order "
                + best.components()
                + " and are read so"));
  }

  /**
   * Refuses values that are tensors in no order. Unlike signals, most tensors have a negative
   * value.
   */
  void checkTensors(Path file, Order order) throws FileException {
    int signed = 0;
    for (int voxel : voxels) {
      float least = 0;
      for (int component = 0; component < TensorField.COMPONENTS; component++) {
        least = Math.min(least, stored.field().plane(component)[voxel]);
      }
      signed += least < 0 ? 1 : 0;
    }
    double share = share(order, SEMIDEFINITE);
    if (share < (signed > 0.2 * voxels.length ? LEAST_SHARE : 0.9)) {
      throw new FileException(
          file,
          ConventionNotice.NOT_TENSORS.of(
              "does not hold tensors: in the best order only "
                  + percent(share)
                  + " of its voxels are positive definite",
              "open a tensor image or at least seven raw images, or insist with --order"));
    }
  }

  private Order best(Order expected, double margin) {
    Order best = expected;
    double toBeat = share(expected, margin) + CLEAR_LEAD;
    for (Order other : Order.values()) {
      if (other != expected && share(other, margin) > toBeat) {
        best = other;
        toBeat = share(other, margin);
      }
    }
    return best;
  }

  private double share(Order order, double margin) {
    int count = 0;
    for (int voxel : voxels) {
      count += stored.isPositive(voxel, order, margin) ? 1 : 0;
    }
    return (double) count / voxels.length;
  }

  private static boolean resemblesNeighbour(TensorField field, int voxel) {
    Grid grid = field.grid();
    int next = (voxel + 1) % grid.voxelCount();
    double difference = 0;
    double size = 0;
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      double a = field.plane(component)[voxel];
      double b = field.plane(component)[next];
      difference += (a - b) * (a - b);
      size += a * a + b * b;
    }
    return difference < 0.1 * size;
  }

  private static String percent(double share) {
    return (int) (100 * share + 1e-9) + " %";
  }
}
