package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Finds the regions in which an image lost signal, as it does where tissue pulsates. It works by
 * hysteresis: a region needs a core of clear outliers, extends as far as the loss is deep, and ends
 * with a narrow fringe of slighter loss.
 */
final class LocalOutliers {
  /** The least loss in the core, as a logarithm: 30 %. */
  private static final double CORE_LOSS = -Math.log(0.7);

  private static final double CORE_STANDARD_ERRORS = 5;

  /** A patch of the core has at least this many of its six neighbours in the core. */
  private static final int CORE_NEIGHBOURS = 3;

  /** A region extends from its core as far as this loss is seen. */
  private static final double BODY_LOSS = 0.25;

  /** In patches. */
  private static final int FRINGE_WIDTH = 2;

  /** The least loss at the fringe, as a logarithm and in units of the usual scatter. */
  private static final double FRINGE_LOSS = 0.08;

  private static final double FRINGE_SCATTERS = 2.5;

  /** With fewer degrees of freedom, a patch cannot tell which image is wrong. */
  private static final int LEAST_FREEDOM = 2;

  private static final int SIDES = 6;
  private static final int SCATTER_SAMPLE = 2000;
  private static final int PATCHES_PER_TASK = 4096;

  private final SlicePatches patches;
  private final ShellModel shell;
  private final float[] logs;
  private final double scatter;

  /** By member, the patches that are outliers. */
  private final BitSet[] outliers;

  private LocalOutliers(SlicePatches patches, ShellModel shell, Outliers known, Workers workers) {
    this.patches = patches;
    this.shell = shell;
    logs = patches.logs(shell, known, workers);
    centre();
    scatter = usualScatter();
    outliers = cores(workers);
    grow(Math.max(BODY_LOSS, FRINGE_SCATTERS * scatter), Integer.MAX_VALUE);
    grow(Math.max(FRINGE_LOSS, FRINGE_SCATTERS * scatter), FRINGE_WIDTH);
  }

  /** The known outliers, and the regions of loss. */
  static Outliers find(AlignedImages images, Outliers known, Workers workers) {
    SlicePatches patches = new SlicePatches(images, known.axis());
    BitSet[] regions = new BitSet[known.imageCount()];
    Arrays.setAll(regions, image -> new BitSet());
    for (ShellModel shell : images.shells()) {
      if (shell.freedom() >= LEAST_FREEDOM) {
        BitSet[] found = new LocalOutliers(patches, shell, known, workers).outliers;
        workers.forEach(
            found.length,
            member ->
                regions[shell.image(member)] = patches.voxels(shell.image(member), found[member]));
      }
    }
    return known.withRegions(regions);
  }

  /** Takes from each image the median of its residuals, which is no local loss. */
  private void centre() {
    int step = patches.count() / SCATTER_SAMPLE + 1;
    DeletedResiduals fit = new DeletedResiduals(shell);
    float[][] residuals = new float[shell.size()][(patches.count() + step - 1) / step];
    for (int patch = 0; patch < patches.count(); patch += step) {
      fit.fit(logs, patch * shell.size());
      for (int member = 0; member < residuals.length; member++) {
        residuals[member][patch / step] = (float) fit.residual(member);
      }
    }
    for (int member = 0; member < residuals.length; member++) {
      float median = (float) OrderStatistics.median(residuals[member]);
      for (int at = member; at < logs.length; at += residuals.length) {
        logs[at] -= median;
      }
    }
  }

  /** The median standard deviation of a patch's residuals. */
  private double usualScatter() {
    DeletedResiduals fit = new DeletedResiduals(shell);
    float[] variances = new float[SCATTER_SAMPLE];
    int found = 0;
    for (int patch = 0; patch < patches.count(); patch += patches.count() / SCATTER_SAMPLE + 1) {
      fit.fit(logs, patch * shell.size());
      if (fit.freedom() > 0) {
        variances[found++] = (float) (fit.squares() / fit.freedom());
      }
    }
    return Math.sqrt(OrderStatistics.median(Arrays.copyOf(variances, found)));
  }

  private BitSet[] cores(Workers workers) {
    OutlierSearch search = new OutlierSearch(CORE_LOSS, CORE_STANDARD_ERRORS, scatter, true);
    int[][] sets = new int[patches.count()][];
    workers.forRanges(
        sets.length,
        PATCHES_PER_TASK,
        (from, to) -> {
          DeletedResiduals fit = new DeletedResiduals(shell);
          for (int patch = from; patch < to; patch++) {
            fit.fit(logs, patch * shell.size());
            sets[patch] = search.find(fit);
          }
        });
    BitSet[] cores = new BitSet[shell.size()];
    Arrays.setAll(cores, member -> new BitSet());
    for (int patch = 0; patch < sets.length; patch++) {
      for (int member : sets[patch]) {
        cores[member].set(patch);
      }
    }
    Arrays.setAll(cores, member -> eroded(cores[member]));
    return cores;
  }

  private BitSet eroded(BitSet set) {
    BitSet kept = new BitSet();
    for (int patch = set.nextSetBit(0); patch >= 0; patch = set.nextSetBit(patch + 1)) {
      int neighbours = 0;
      for (int side = 0; side < SIDES; side++) {
        int other = patches.neighbour(patch, side);
        neighbours += other >= 0 && set.get(other) ? 1 : 0;
      }
      kept.set(patch, neighbours >= CORE_NEIGHBOURS);
    }
    return kept;
  }

  /** Offers each patch's outliers to its neighbours, all together since they mask each other. */
  private void grow(double leastLoss, int steps) {
    BitSet front = new BitSet();
    Arrays.stream(outliers).forEach(front::or);
    DeletedResiduals fit = new DeletedResiduals(shell);
    for (int step = 0; step < steps && !front.isEmpty(); step++) {
      BitSet next = new BitSet();
      for (int patch = front.nextSetBit(0); patch >= 0; patch = front.nextSetBit(patch + 1)) {
        for (int side = 0; side < SIDES; side++) {
          int other = patches.neighbour(patch, side);
          if (other >= 0 && extend(patch, other, leastLoss, fit)) {
            next.set(other);
          }
        }
      }
      front = next;
    }
  }

  private boolean extend(int from, int to, double leastLoss, DeletedResiduals fit) {
    if (Arrays.stream(outliers).noneMatch(set -> set.get(from) && !set.get(to))) {
      return false;
    }
    int[] set =
        IntStream.range(0, outliers.length)
            .filter(member -> outliers[member].get(from) || outliers[member].get(to))
            .toArray();
    fit.fit(logs, to * shell.size());
    double[] changes = OutlierSearch.changes(fit, set);
    boolean extended = false;
    for (int i = 0; i < set.length; i++) {
      if (changes[i] < -leastLoss && !outliers[set[i]].get(to)) {
        outliers[set[i]].set(to);
        extended = true;
      }
    }
    return extended;
  }
}
