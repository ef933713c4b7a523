package org.ellipsa.correct.internal.outlier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.correct.internal.signal.Ridge;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.space.Affine;

/**
 * The slow change of the signal over a scan (Vos et al. 2017): ln S gains a t + c t², where t runs
 * from 0 at the first image to 1 at the last. It is fitted to what a tensor leaves of each image's
 * mean logarithm in nearly isotropic tissue, so it needs no repeated b = 0 images.
 *
 * <p>Real scans are also brighter or darker, by up to 3 %, in proportion to the gradient itself.
 * That would pass for drift in an ordered table, so it enters as a random effect, whose size is
 * chosen by restricted maximum likelihood.
 */
final class Drift {
  /** A smaller change over the scan, as a logarithm, biases MD by under 1 %. */
  private static final double LEAST_DRIFT = 0.01;

  /** A jolt that was not undone mimics up to this. */
  private static final double LEAST_DRIFT_UNALIGNED = 0.035;

  /** Still volunteers come to 2.2 at most. */
  private static final double STANDARD_ERRORS = 3.5;

  /** However well the model fits, an image's mean logarithm is taken to scatter by this. */
  private static final double LEAST_SCATTER = 0.001;

  /** Levels that stray further from the curve show some other fault. Volunteers reach 0.012. */
  private static final double MOST_SCATTER = 0.03;

  /** Of the variance of t, a tensor leaves 1/16 along a spiral, and 1/6 or more in usual tables. */
  private static final double SPIRAL_SHARE = 0.11;

  /**
   * τ at b = 1000, twice what the phantom gives. Off a spiral it need grow less, as scatter warns.
   */
  private static final double MOST_FOURTH_ORDER = 0.006;

  /** Beside the drift's own terms. */
  private static final int LEAST_FREEDOM = 2;

  private static final int LEAST_FREEDOM_TO_BEND = 8;

  /** A column times this has a coefficient that the ridge does not hold back. */
  private static final double FREE = 1000;

  private static final int POWERS = 2;
  private static final int TERMS = POWERS + 3;

  private final DiffusionImages scan;
  private final double leastDrift;

  /** By image that has a residual: what a tensor leaves of t, of t² and of the gradient. */
  private final List<double[]> rows = new ArrayList<>();

  private final List<Integer> images = new ArrayList<>();
  private final double[] levels;

  /** By row, the multiple of τ that its harmonics of order 4 may reach. */
  private final double[] strengths;

  private int freedom;

  private Drift(DiffusionImages scan, List<ResidualSample> samples, boolean aligned) {
    leastDrift = aligned ? LEAST_DRIFT : LEAST_DRIFT_UNALIGNED;
    this.scan = scan;
    levels = new double[scan.count()];
    strengths = new double[scan.count()];
    samples.forEach(this::add);
  }

  /** By image, its signal over what it would be without drift; all 1 if no drift is clear. */
  static double[] of(DiffusionImages scan, List<ResidualSample> samples, boolean aligned) {
    Drift drift = new Drift(scan, samples, aligned);
    double[] bent = drift.clearTerms(2, LEAST_FREEDOM_TO_BEND);
    double[] found = bent[1] != 0 ? bent : drift.clearTerms(1, LEAST_FREEDOM);
    double[] factors = new double[scan.count()];
    for (int image = 0; image < factors.length; image++) {
      double t = drift.time(image);
      factors[image] = StrictMath.exp((found[0] + found[1] * t) * t);
    }
    return factors;
  }

  private double time(int image) {
    double span = Math.max(1, scan.number(scan.count() - 1) - scan.number(0));
    return (scan.number(image) - scan.number(0)) / span;
  }

  private double term(int term, int image) {
    if (term < POWERS) {
      return Math.pow(time(image), term + 1);
    }
    double strength = Math.sqrt(scan.table().bValue(image) / 1000);
    return strength * scan.table().direction(image)[term - POWERS];
  }

  private void add(ResidualSample sample) {
    ShellModel shell = sample.shell();
    DeletedResiduals level = sample.pooledIsotropic();
    double[][] added = new double[shell.size()][TERMS];
    DeletedResiduals fit = new DeletedResiduals(shell);
    float[] values = new float[shell.size()];
    for (int term = 0; term < TERMS; term++) {
      for (int member = 0; member < values.length; member++) {
        values[member] =
            level.isLeftOut(member) ? Float.NaN : (float) term(term, shell.image(member));
      }
      fit.fit(values, 0);
      for (int member = 0; member < values.length; member++) {
        added[member][term] = fit.residual(member);
      }
    }
    boolean spiral = isSpiral(shell, added);
    for (int member = 0; member < values.length; member++) {
      double b = Math.max(1, scan.table().bValue(shell.image(member)) / 1000);
      boolean weighted = !scan.table().isUnweighted(shell.image(member));
      strengths[rows.size()] = !weighted ? 0 : spiral ? b * b : Math.max(1, b / 2);
      levels[rows.size()] = level.residual(member);
      rows.add(added[member]);
      images.add(shell.image(member));
    }
    freedom += level.freedom();
  }

  /** Whether the directions change so steadily that a tensor explains nearly all of a drift. */
  private boolean isSpiral(ShellModel shell, double[][] residuals) {
    double mean =
        IntStream.range(0, shell.size()).mapToDouble(i -> time(shell.image(i))).average().orElse(0);
    double left = 0;
    double all = 0;
    for (int member = 0; member < shell.size(); member++) {
      left += Math.pow(residuals[member][0], 2);
      all += Math.pow(time(shell.image(member)) - mean, 2);
    }
    return left < SPIRAL_SHARE * all;
  }

  /** The a and c of a polynomial of some degree, or zeros unless its highest term is clear. */
  private double[] clearTerms(int degree, int leastFreedom) {
    int spare = freedom - degree;
    if (spare < leastFreedom) {
      return new double[POWERS];
    }
    double least = spare * LEAST_SCATTER * LEAST_SCATTER;
    double size =
        Stream.of(0.0, 1.0, 2.0, 4.0, 8.0)
            .min(Comparator.comparingDouble(trial -> deviance(fit(degree, trial), spare, least)))
            .orElseThrow();
    Ridge fit = fit(degree, size);
    double highest = FREE * fit.coefficient(degree - 1);
    double scatter = Math.sqrt(Math.max(least, fit.cost()) / spare);
    double error = FREE * scatter * Math.sqrt(fit.variance(degree - 1));

    // A parabola of height c / 4 is all that c adds to a line.

    double limit = Math.max(degree == 1 ? leastDrift : 4 * leastDrift, mimicked(fit, degree, size));
    return scatter < MOST_SCATTER && Math.abs(highest) > Math.max(limit, STANDARD_ERRORS * error)
        ? new double[] {FREE * fit.coefficient(0), degree == 1 ? 0 : highest}
        : new double[POWERS];
  }

  /** −2 ln of the restricted likelihood, but for a constant. */
  private static double deviance(Ridge fit, int spare, double leastCost) {
    return fit.logDeterminant() + spare * Math.log(leastCost + fit.cost());
  }

  /**
   * The drift that crossing fibres and the noise floor could mimic. They add harmonics of order 4,
   * which along a spiral table change as steadily as a drift, and so leave no scatter to warn of
   * them. By the addition theorem, their covariance is τ² · 9 P₄(gᵢ·gⱼ).
   */
  private double mimicked(Ridge fit, int degree, double size) {
    GradientTable table = scan.table();
    double[] weights = new double[rows.size()];
    double[][] directions = new double[rows.size()][];
    for (int i = 0; i < weights.length; i++) {
      int image = images.get(i);
      weights[i] =
          strengths[i] * FREE * fit.influence(degree - 1, scaled(rows.get(i), degree, size));
      directions[i] = table.direction(image);
    }
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        double square = Math.pow(Affine.dot(directions[i], directions[j]), 2);
        variance += weights[i] * weights[j] * 9 * ((35 * square - 30) * square + 3) / 8;
      }
    }
    return MOST_FOURTH_ORDER * Math.sqrt(Math.max(0, variance));
  }

  /** Takes the gradient's effect to have so many times the standard deviation of the levels. */
  private Ridge fit(int degree, double size) {
    return new Ridge(
        rows.stream().map(row -> scaled(row, degree, size)).toList(),
        Arrays.copyOf(levels, rows.size()),
        1);
  }

  private static double[] scaled(double[] row, int degree, double size) {
    double[] copy = new double[TERMS];
    Arrays.setAll(copy, term -> row[term] * (term >= POWERS ? size : term < degree ? FREE : 0));
    return copy;
  }
}
