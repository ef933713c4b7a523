package org.ellipsa.correct.internal.outlier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ellipsa.correct.internal.signal.Ridge;
import org.ellipsa.dwi.DiffusionImages;

/**
 * The slow change of the signal over a scan (Vos et al. 2017): ln S gains a t + c t², where t runs
 * from 0 at the first image to 1 at the last. It is fitted to what a tensor leaves of each image's
 * mean logarithm, so it needs no repeated b = 0 images.
 *
 * <p>Real scans are also brighter or darker, by up to 3 %, in proportion to the gradient itself.
 * That would pass for drift in an ordered table, so it enters as a random effect, whose size is
 * chosen by restricted maximum likelihood.
 */
final class Drift {
  /** A smaller change over the scan, as a logarithm, biases MD by under 1 %. */
  private static final double LEAST_DRIFT = 0.01;

  /** Still volunteers come to 1.5 at most. */
  private static final double STANDARD_ERRORS = 3.5;

  /** However well the model fits, an image's mean logarithm is taken to scatter by this. */
  private static final double LEAST_SCATTER = 0.001;

  /** Levels that stray further from the curve show some other fault. Volunteers reach 0.012. */
  private static final double MOST_SCATTER = 0.03;

  /** Beside the drift's own terms. */
  private static final int LEAST_FREEDOM = 2;

  private static final int LEAST_FREEDOM_TO_BEND = 8;

  /** A column times this has a coefficient that the ridge does not hold back. */
  private static final double FREE = 1000;

  private static final int POWERS = 2;
  private static final int TERMS = POWERS + 3;

  private final DiffusionImages scan;

  /** By image that has a residual: what a tensor leaves of t, of t² and of the gradient. */
  private final List<double[]> rows = new ArrayList<>();

  private final double[] levels;
  private int freedom;

  private Drift(DiffusionImages scan, List<ResidualSample> samples) {
    this.scan = scan;
    levels = new double[scan.count()];
    samples.forEach(this::add);
  }

  /** By image, its signal over what it would be without drift; all 1 if no drift is clear. */
  static double[] of(DiffusionImages scan, List<ResidualSample> samples) {
    Drift drift = new Drift(scan, samples);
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
    DeletedResiduals level = sample.pooled();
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
    for (int member = 0; member < values.length; member++) {
      levels[rows.size()] = level.residual(member);
      rows.add(added[member]);
    }
    freedom += level.freedom();
  }

  /** The a and c of a polynomial of some degree, or zeros unless its highest term is clear. */
  private double[] clearTerms(int degree, int leastFreedom) {
    int spare = freedom - degree;
    if (spare < leastFreedom) {
      return new double[POWERS];
    }
    double least = spare * LEAST_SCATTER * LEAST_SCATTER;
    Ridge fit =
        DoubleStream.of(0, 1, 2, 4, 8)
            .mapToObj(size -> fit(degree, size))
            .min(
                Comparator.comparingDouble(
                    trial -> trial.logDeterminant() + spare * Math.log(least + trial.cost())))
            .orElseThrow();
    double highest = FREE * fit.coefficient(degree - 1);
    double scatter = Math.sqrt(Math.max(least, fit.cost()) / spare);
    double error = FREE * scatter * Math.sqrt(fit.variance(degree - 1));

    // A parabola of height c / 4 is all that c adds to a line.
    double size = degree == 1 ? LEAST_DRIFT : 4 * LEAST_DRIFT;
    return scatter < MOST_SCATTER && Math.abs(highest) > Math.max(size, STANDARD_ERRORS * error)
        ? new double[] {FREE * fit.coefficient(0), degree == 1 ? 0 : highest}
        : new double[POWERS];
  }

  /** Takes the gradient's effect to have so many times the standard deviation of the levels. */
  private Ridge fit(int degree, double size) {
    List<double[]> scaled = new ArrayList<>();
    for (double[] row : rows) {
      double[] copy = new double[TERMS];
      Arrays.setAll(copy, term -> row[term] * (term >= POWERS ? size : term < degree ? FREE : 0));
      scaled.add(copy);
    }
    return new Ridge(scaled, Arrays.copyOf(levels, rows.size()), 1);
  }
}
