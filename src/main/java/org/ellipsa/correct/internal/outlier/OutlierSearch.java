package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;

/**
 * Finds the images of a shell that are outliers in one neighbourhood. Outliers mask each other and
 * make sound images look wrong, so it seeks for each number k the k images whose removal leaves the
 * least residual, and keeps the largest such set whose members are all far from the rest.
 *
 * @param leastChange the least |ln(signal / prediction)| of an outlier
 * @param standardErrors the least externally studentised residual of one
 * @param leastScatter the residuals' standard deviation is taken to be no less than this
 * @param lossesOnly whether only a signal below its prediction counts
 */
record OutlierSearch(
    double leastChange, double standardErrors, double leastScatter, boolean lossesOnly) {
  /** Bounds the time. With more, the rest stay in and raise the scatter. */
  private static final int MOST_OUTLIERS = 10;

  /** Up to this many images, every pair is tried. With more, none has the leverage to mislead. */
  private static final int MOST_FOR_PAIRS = 40;

  /** Of two images that contradict only each other, this blames the darker. */
  private static final double GAIN_HANDICAP = 0.99;

  private static final int FEW = 8;

  private static final int[] NONE = {};

  /** The outliers, by member. The fit is left as it was. */
  int[] find(DeletedResiduals fit) {
    int[] found = NONE;
    int[] set = NONE;
    int base = fit.depth();
    int most = Math.min(MOST_OUTLIERS, (fit.freedom() + 1) / 2);
    while (set.length < most) {
      int next = worst(fit);
      if (next < 0) {
        break;
      }
      set = Arrays.copyOf(set, set.length + 1);
      set[set.length - 1] = next;
      fit.restore(base);
      if (set.length == 2 && fit.size() <= MOST_FOR_PAIRS) {
        tryAllPairs(fit, set);
      } else if (set.length > 1) {
        exchange(fit, set);
      }
      found = areOutliers(fit, set) ? set : found;
      leaveOut(fit, set, -1);
    }
    fit.restore(base);
    return found;
  }

  /** Each member's ln(signal / prediction), with the whole set out of the fit. */
  static double[] changes(DeletedResiduals fit, int[] set) {
    int base = fit.depth();
    double[] changes = new double[set.length];
    for (int i = 0; i < set.length; i++) {
      leaveOut(fit, set, i);
      changes[i] = fit.isPredicted(set[i]) ? fit.deleted(set[i]) : Double.NaN;
      fit.restore(base);
    }
    return changes;
  }

  /** The member whose removal helps most; −1 if none comes near to being an outlier. */
  private int worst(DeletedResiduals fit) {
    int worst = -1;
    double most = 0;
    for (int member = 0; member < fit.size(); member++) {
      // Half the limit, since another outlier may hide the rest.
      if (fit.isPredicted(member) && exceeds(fit.deleted(member), leastChange / 2)) {
        double reduction = reduction(fit, member);
        worst = reduction > most ? member : worst;
        most = Math.max(most, reduction);
      }
    }
    return worst;
  }

  private void tryAllPairs(DeletedResiduals fit, int[] pair) {
    int base = fit.depth();
    double most = 0;
    for (int first = 0; first < fit.size(); first++) {
      if (fit.isPredicted(first) && exceeds(fit.deleted(first), 0)) {
        double reduction = reduction(fit, first);
        fit.leaveOut(first);
        int second = worst(fit);
        if (second >= 0 && reduction + reduction(fit, second) > most) {
          most = reduction + reduction(fit, second);
          pair[0] = first;
          pair[1] = second;
        }
        fit.restore(base);
      }
    }
  }

  /** Replaces each member in turn by the one that is worst beside the others. */
  private void exchange(DeletedResiduals fit, int[] set) {
    int base = fit.depth();
    for (int i = 0; i < set.length; i++) {
      leaveOut(fit, set, i);
      int other = worst(fit);
      set[i] = other < 0 ? set[i] : other;
      fit.restore(base);
    }
  }

  private boolean areOutliers(DeletedResiduals fit, int[] set) {
    int base = fit.depth();
    leaveOut(fit, set, -1);
    int freedom = fit.freedom();
    double variance = Math.max(leastScatter * leastScatter, fit.squares() / Math.max(1, freedom));

    fit.restore(base);
    // The larger the set and the fewer the degrees of freedom, the more choosing it flatters the
    // rest.
    double flattery = 1 + 2.0 * set.length * set.length / Math.max(1, freedom);

    boolean all = true;
    for (int i = 0; i < set.length && all; i++) {
      leaveOut(fit, set, i);
      // Few images give a rough variance; a change of twice the limit then needs half the evidence.
      boolean gross = freedom <= FEW && exceeds(fit.deleted(set[i]), 2 * leastChange);
      double noise = flattery * variance / (gross ? 2 : 1);
      all =
          fit.isPredicted(set[i])
              && exceeds(fit.deleted(set[i]), leastChange)
              && fit.reduction(set[i])
                  > standardErrors * standardErrors * (noise + fit.modelVariance());
      fit.restore(base);
    }
    return all;
  }

  private boolean exceeds(double change, double limit) {
    return change < -limit || (!lossesOnly && change > limit);
  }

  private static double reduction(DeletedResiduals fit, int member) {
    return fit.reduction(member) * (fit.residual(member) > 0 ? GAIN_HANDICAP : 1);
  }

  /** Leaves out all of a set but the member at one place in it. */
  private static void leaveOut(DeletedResiduals fit, int[] set, int kept) {
    for (int i = 0; i < set.length; i++) {
      if (i != kept) {
        fit.leaveOut(set[i]);
      }
    }
  }
}
