package org.ellipsa.correct.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.Workers;

/**
 * Finds runs of different gain: steps in brightness, over time, that the b-values, the directions
 * and a slow drift do not explain.
 */
public final class ReceiverGains {
  /** The smallest step that counts, as a logarithm. Motion and drift make smaller ones. */
  private static final double LEAST_STEP = 0.04;

  /** A step must be this many times its standard error. */
  private static final double STANDARD_ERRORS = 6;

  /** However well the model fits, an image's brightness is taken to scatter by this share. */
  private static final double LEAST_SCATTER = 0.008;

  /** The mean logarithm must show this share of a step too. */
  private static final double CONFIRMED = 0.6;

  /** A run has at least this many images; one odd image is no run. */
  private static final int SHORTEST_RUN = 3;

  /** As a logarithm. From one direction to the next, a brain's brightness changes by 0.03. */
  private static final double LONE_OUTLIER = 0.15;

  /** Steps stand if a drift alone leaves this many times their squared residuals. */
  private static final double BETTER_THAN_DRIFT = 2;

  private static final int MOST_RUNS = 8;

  /** Each column is scaled by the size that its coefficient may well have. */
  private static final double SLIGHT_DRIFT = 0.01;

  private static final double ANY_DRIFT = 0.2;

  private static final double ANISOTROPY = 0.1;
  private static final double FREE = 100;

  /** Runs mostly begin with a b = 0 image or a new shell; this decides between equal fits. */
  private static final double NATURAL_START = 0.8;

  private final Head head;
  private final GradientTable table;
  private final int[] images;
  private final double[] levels;
  private final double[] logarithms;
  private double drift;

  private ReceiverGains(Head head, Workers workers) {
    this.head = head;
    table = head.scan().table();
    double[] all = new double[table.size()];
    double[] means = new double[table.size()];
    int[] candidates = head.images();
    workers.forEach(
        candidates.length,
        i -> {
          float[] image = head.scan().image(candidates[i]);
          all[candidates[i]] = Math.log(Brightness.of(head, image));
          means[candidates[i]] = Brightness.meanLogarithm(head, image);
        });
    for (int[] group : head.groups()) {
      dropLoneOutliers(group, all);
    }
    images = Arrays.stream(candidates).filter(image -> Double.isFinite(all[image])).toArray();
    levels = Shells.pick(all, images);
    logarithms = Shells.pick(means, images);
  }

  /** Takes out the images that are far brighter or darker than both of their neighbours. */
  private static void dropLoneOutliers(int[] group, double[] levels) {
    for (int round = 0; group.length > SHORTEST_RUN && round <= group.length / 10; round++) {
      int worst = -1;
      double most = LONE_OUTLIER;
      for (int i = 0; i < group.length; i++) {
        double before = levels[group[i]] - levels[group[i > 0 ? i - 1 : 2]];
        double after = levels[group[i]] - levels[group[i + 1 < group.length ? i + 1 : i - 2]];
        double apart = before * after > 0 ? Math.min(Math.abs(before), Math.abs(after)) : 0;
        worst = apart > most ? group[i] : worst;
        most = Math.max(most, apart);
      }
      if (worst >= 0) {
        levels[worst] = Double.NaN;
      }
    }
  }

  /** A gain of 1 for each image. */
  public static double[] none(int images) {
    double[] gains = new double[images];
    Arrays.fill(gains, 1);
    return gains;
  }

  /**
   * Each image's gain over that of the first run; exactly 1 throughout that run.
   *
   * @param mayDrift whether a steep drift, which is corrected apart, may explain a step instead
   */
  public static double[] find(Head head, boolean mayDrift, Workers workers) {
    return new ReceiverGains(head, workers).gains(mayDrift);
  }

  private double[] gains(boolean mayDrift) {
    drift = SLIGHT_DRIFT;
    List<Integer> starts = starts();
    if (mayDrift && !starts.isEmpty()) {
      double stepped = fit(starts).squares();
      drift = ANY_DRIFT;
      if (fit(List.of()).squares() < BETTER_THAN_DRIFT * stepped) {
        return none(table.size());
      }
    }
    return starts.isEmpty() ? none(table.size()) : gains(fit(starts), starts);
  }

  /** Where each run but the first begins, as a place among the images. */
  private List<Integer> starts() {
    List<Integer> starts = new ArrayList<>();
    // Steps are first added freely, since one that is still missing hides the others in scatter.
    while (starts.size() < MOST_RUNS - 1 && addBestStep(starts)) {
      if (Math.abs(step(fit(starts), starts.size() - 1)) < LEAST_STEP / 2) {
        break;
      }
    }
    while (!starts.isEmpty()) {
      Ridge fit = fit(starts);
      Ridge check = fitLogarithms(starts);
      int weakest = 0;
      for (int i = 1; i < starts.size(); i++) {
        weakest =
            strength(fit, check, starts, i) < strength(fit, check, starts, weakest) ? i : weakest;
      }
      if (strength(fit, check, starts, weakest) >= 1) {
        break;
      }
      starts.remove(weakest);
    }
    return starts;
  }

  private double[] gains(Ridge fit, List<Integer> starts) {
    double[] gains = none(table.size());
    for (int i = 0; i < starts.size(); i++) {
      for (int image = images[starts.get(i)]; image < gains.length; image++) {
        gains[image] *= Math.exp(step(fit, i));
      }
    }
    return gains;
  }

  private boolean addBestStep(List<Integer> starts) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int start = SHORTEST_RUN; start <= images.length - SHORTEST_RUN; start++) {
      int at = start;
      if (starts.stream().allMatch(other -> Math.abs(other - at) >= SHORTEST_RUN)) {
        List<Integer> tried = new ArrayList<>(starts);
        tried.add(start);
        double misfit = fit(tried).squares() + LEAST_SCATTER * LEAST_SCATTER;
        misfit *= isNaturalStart(start) ? NATURAL_START : 1;
        if (misfit < least) {
          least = misfit;
          best = start;
        }
      }
    }
    return best >= 0 && starts.add(best);
  }

  private boolean isNaturalStart(int at) {
    return !table.isUnweighted(images[at - 1]) && group(images[at]) != group(images[at - 1]);
  }

  /** A step's size over the least that counts. */
  private double strength(Ridge fit, Ridge check, List<Integer> starts, int index) {
    int spare = images.length - starts.size();
    for (int[] group : head.groups()) {
      spare -=
          table.isUnweighted(group[0]) ? 1 : Math.min(group.length, 1 + Contrasts.ANISOTROPY_TERMS);
    }
    if (spare < 2 || step(check, index) / step(fit, index) < CONFIRMED) {
      return 0;
    }
    double scatter = Math.max(LEAST_SCATTER, Math.sqrt(fit.squares() / spare));
    double error = FREE * scatter * Math.sqrt(fit.variance(index));
    return Math.abs(step(fit, index)) / Math.max(LEAST_STEP, STANDARD_ERRORS * error);
  }

  private static double step(Ridge fit, int index) {
    return FREE * fit.coefficient(index);
  }

  private Ridge fit(List<Integer> starts) {
    List<double[]> rows = IntStream.range(0, images.length).mapToObj(i -> row(i, starts)).toList();
    return new Ridge(rows, levels, LEAST_SCATTER * LEAST_SCATTER);
  }

  /** A second opinion that fibres cannot deceive: each shell has an anisotropy of its own. */
  private Ridge fitLogarithms(List<Integer> starts) {
    List<double[]> rows = new ArrayList<>();
    for (int at = 0; at < images.length; at++) {
      double[] shared = row(at, starts);
      double[] own = Contrasts.anisotropy(table.direction(images[at]));
      double[] row = Arrays.copyOf(shared, shared.length + own.length * head.groups().size());
      for (int term = 0; term < own.length; term++) {
        row[shared.length + own.length * group(images[at]) + term] = ANISOTROPY * own[term];
      }
      rows.add(row);
    }
    return new Ridge(rows, logarithms, LEAST_SCATTER * LEAST_SCATTER);
  }

  /** The steps; a level and a slope with b for each group; the anisotropy; the drift. */
  private double[] row(int at, List<Integer> starts) {
    int image = images[at];
    int groups = head.groups().size();
    double[] row = new double[starts.size() + 2 * groups + Contrasts.ANISOTROPY_TERMS + 1];
    int column = 0;
    for (int start : starts) {
      row[column++] = at >= start ? FREE : 0;
    }
    int group = group(image);
    double b = table.bValue(image) / 1000;
    row[column + 2 * group] = FREE;
    row[column + 2 * group + 1] = b - table.bValue(head.groups().get(group)[0]) / 1000;
    column += 2 * groups;
    for (double term : Contrasts.anisotropy(table.direction(image))) {
      row[column++] = ANISOTROPY * b * term;
    }
    row[column] = drift * at / images.length;
    return row;
  }

  private int group(int image) {
    int group = 0;
    while (Arrays.binarySearch(head.groups().get(group), image) < 0) {
      group++;
    }
    return group;
  }
}
