package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;
import org.ellipsa.volume.internal.OrderStatistics;

/** Judges the slices of one image, across one voxel axis, by the residuals of its shell. */
final class SliceResiduals {
  /** The least change in a slice's brightness that counts, as a logarithm: 15 %. */
  private static final double LEAST_CHANGE = -Math.log(0.85);

  /** Of two images, neither can be told to be wrong, unless it has lost this much: 36 %. */
  static final double CERTAIN_LOSS = 0.45;

  private static final double STANDARD_ERRORS = 5;

  /** However well a tensor fits, the mean logarithm of a slice is taken to scatter by this. */
  private static final double LEAST_SCATTER = 0.01;

  /** In slices: the standard deviation of how far the nearest one lies off. */
  private static final double OFFSET = 0.25;

  /** The mean of fewer points is too noisy. Those on edges count by their weights. */
  private static final int FEWEST_POINTS = 20;

  private final ResidualSample sample;
  private final int member;
  private final int axis;
  private final int[] slices;
  private final int[] counts;
  private final double[] weights;
  private final double[] slopes;
  private final double[] residuals;
  private final double[] squares;
  private final double fewest;

  /**
   * Sums the slices.
   *
   * @param leastArea no slice is judged that has less than this share of the largest one's points
   */
  SliceResiduals(ResidualSample sample, int member, int axis, int length, double leastArea) {
    this.sample = sample;
    this.member = member;
    this.axis = axis;
    slices = sample.slices(member, axis);
    counts = new int[length];
    weights = new double[length];
    slopes = new double[length];
    residuals = new double[length];
    squares = new double[length];
    for (int point = 0; point < slices.length; point++) {
      if (slices[point] >= 0) {
        add(point, slices[point]);
      }
    }
    fewest = leastArea * Arrays.stream(counts).max().orElse(0);
  }

  /** The number of points in a slice. */
  int count(int slice) {
    return counts[slice];
  }

  boolean isTiny(int slice) {
    return weights[slice] < FEWEST_POINTS;
  }

  boolean isJudged(int slice) {
    return !isTiny(slice) && counts[slice] >= fewest;
  }

  /** A slice's ln(signal / prediction) if that makes it an outlier, and else zero. */
  double outlyingChange(int slice) {
    double redundancy = sample.shell().projector(member)[member];
    // Other outliers may hide this one, but hardly ever two thirds of it.
    if (!isJudged(slice)
        || Math.abs(residuals[slice]) < LEAST_CHANGE / 3 * redundancy * weights[slice]) {
      return 0;
    }
    DeletedResiduals fit = sample.pooled(points(slice));
    int[] outliers = search(slice).find(fit);
    for (int i = 0; i < outliers.length; i++) {
      if (outliers[i] == member) {
        double change = OutlierSearch.changes(fit, outliers)[i];
        return isWidespread(slice, change, residuals[slice] / weights[slice], redundancy)
            ? change
            : 0;
      }
    }
    return 0;
  }

  /** A slice's ln(signal / prediction) from the images that are sound there; NaN if unknown. */
  double change(int slice) {
    DeletedResiduals fit = withoutOtherOutliers(slice);
    return counts[slice] > 0 && fit.isPredicted(member) ? fit.deleted(member) : Double.NaN;
  }

  /** Whether those images predict a slice, and predict it to be as dark as it is. */
  boolean isExplained(int slice) {
    DeletedResiduals fit = withoutOtherOutliers(slice);
    return counts[slice] > 0
        && fit.isPredicted(member)
        && (fit.deleted(member) > -LEAST_CHANGE / 2
            || fit.reduction(member) < STANDARD_ERRORS * STANDARD_ERRORS * fit.modelVariance());
  }

  /** The mean t² of a slice: about 1 for noise, and more for stripes or any other pattern. */
  double scatter(int slice) {
    return squares[slice] / counts[slice];
  }

  /** The median {@link #scatter} of the slices that are judged; NaN if there are none. */
  double usualScatter() {
    float[] scatters = new float[counts.length];
    int found = 0;
    for (int slice = 0; slice < counts.length; slice++) {
      if (isJudged(slice)) {
        scatters[found++] = (float) scatter(slice);
      }
    }
    return OrderStatistics.median(Arrays.copyOf(scatters, found));
  }

  /** Whether no other image scatters as much at a slice's points, as one does that misleads it. */
  boolean scattersMost(int slice) {
    double[] sums = new double[sample.shell().size()];
    for (int point : points(slice)) {
      for (int other = 0; other < sums.length; other++) {
        sums[other] += square(point, other);
      }
    }
    return Arrays.stream(sums).allMatch(sum -> sum <= sums[member]);
  }

  /** The share of a slice's t² that one plane wave explains. */
  double periodicity(int slice, Periodogram periodogram) {
    int[] xs = new int[counts[slice]];
    int[] ys = new int[xs.length];
    float[] values = new float[xs.length];
    int found = 0;
    for (int point : points(slice)) {
      xs[found] = sample.coordinate(point, member, (axis + 1) % 3);
      ys[found] = sample.coordinate(point, member, (axis + 2) % 3);
      values[found++] = sample.studentised(point, member);
    }
    return periodogram.peakShare(xs, ys, values);
  }

  /** Where the head ends, the signal falls so steeply that a slice depends on where it lay. */
  private OutlierSearch search(int slice) {
    double slope = weights[slice] > 0 ? slopes[slice] / weights[slice] : 0;
    double noise = standardError(slice);
    double least = sample.shell().freedom() > 1 ? LEAST_CHANGE : CERTAIN_LOSS;
    return new OutlierSearch(
        least, STANDARD_ERRORS, Math.hypot(Math.max(LEAST_SCATTER, noise), OFFSET * slope), false);
  }

  private DeletedResiduals withoutOtherOutliers(int slice) {
    DeletedResiduals fit = sample.pooled(points(slice));
    for (int other : search(slice).find(fit)) {
      if (other != member) {
        fit.leaveOut(other);
      }
    }
    return fit;
  }

  private void add(int point, int slice) {
    float weight = sample.weight(point);
    counts[slice]++;
    weights[slice] += weight;
    slopes[slice] += weight * sample.slope(point, axis);
    residuals[slice] += weight * sample.residual(point, member);
    squares[slice] += square(point, member);
  }

  /** Of a slice's mean logarithm, from how its points differ. */
  private double standardError(int slice) {
    double mean = residuals[slice] / weights[slice];
    double sum = 0;
    for (int point : points(slice)) {
      double deviation = sample.weight(point) * (sample.residual(point, member) - mean);
      sum += deviation * deviation;
    }
    double redundancy = sample.shell().projector(member)[member];
    return sum > 0 && redundancy > 0 ? Math.sqrt(sum / redundancy) / weights[slice] : 0;
  }

  private int[] points(int slice) {
    int[] points = new int[counts[slice]];
    for (int point = 0, found = 0; found < points.length; point++) {
      points[found] = point;
      found += slices[point] == slice ? 1 : 0;
    }
    return points;
  }

  private float square(int point, int of) {
    float t = sample.studentised(point, of);
    return t * t;
  }

  /** Tells a change of the whole slice from one of a part, by the median beside the mean. */
  private boolean isWidespread(int slice, double change, double mean, double redundancy) {
    float[] values = new float[counts[slice]];
    int found = 0;
    for (int point : points(slice)) {
      values[found++] = sample.residual(point, member);
    }
    return (change + (OrderStatistics.median(values) - mean) / redundancy) / change > 0.5;
  }
}
