package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/**
 * Finds the whole images and whole slices that are outliers. A reoriented file does not say along
 * which voxel axis it was acquired, so each axis that may be the slices' is tried.
 */
final class SliceOutliers {
  /** For each slice, whose mean then has a standard error of about 1 %. */
  private static final int POINTS = 250;

  /** Gross outliers show in fewer. */
  private static final int POINTS_UNALIGNED = 100;

  /** Whole images are measured so well that an eighth counts. */
  private static final OutlierSearch WHOLE = new OutlierSearch(0.12, 5, 0.005, false);

  /** An image is left out whole if this share of its points lies in outlying slices. */
  private static final double NEARLY_ALL = 0.85;

  /** A slice is searched for stripes if its mean t² is this many times that of its image. */
  static final double LEAST_SCATTER = 1.4;

  /** Weaker stripes than this do not mislead the registration. */
  static final double STRONG_SCATTER = 2.5;

  /**
   * Until alignment, slices must have this much more of the largest area, as motion changes small
   * ones.
   */
  private static final double LEAST_AREA_UNALIGNED = 0.35;

  /** From this on, any pattern counts. Pulsation in sound volunteers reaches 5. */
  private static final double CERTAIN_SCATTER = 5.5;

  private static final int POINTS_FOR_CERTAINTY = 50;

  /** An image whose slices all scatter more than this is no measure for them. */
  private static final double MOST_USUAL_SCATTER = 1.6;

  /**
   * The share of the variance that stripes explain, beyond NOISE_PEAK / n for n points of noise.
   */
  private static final double LEAST_PERIODICITY = 0.15;

  private static final double NOISE_PEAK = 20;

  /** Across an axis that is probably not the slices', only large sections are judged. */
  private static final double LEAST_AREA_OFF_AXIS = 0.4;

  /** The evidence for such an axis counts by this share. */
  private static final double OFF_AXIS_SHARE = 0.7;

  private final Grid grid;
  private final Outliers known;
  private final List<ResidualSample> samples;
  private final boolean aligned;
  private final Workers workers;

  /** Gives each slice of an image 1 if it is sound, and else its {@link Outliers#brightness}. */
  private interface Judge {
    double[] slices(SliceResiduals test, int axis);
  }

  /** Images that are not {@code aligned} may show motion, which is no outlier. */
  SliceOutliers(AlignedImages images, Outliers known, boolean aligned, Workers workers) {
    grid = images.grid();
    this.known = known;
    this.aligned = aligned;
    this.workers = workers;
    samples =
        images.shells().stream()
            .map(
                shell ->
                    new ResidualSample(
                        images, shell, known, aligned ? POINTS : POINTS_UNALIGNED, workers))
            .toList();
  }

  List<ResidualSample> samples() {
    return samples;
  }

  /** The known outliers, and the images that are too dark or too bright throughout. */
  Outliers byImageBrightness() {
    Outliers found = known;
    for (ResidualSample sample : samples) {
      DeletedResiduals fit = sample.pooled();
      int[] outliers = WHOLE.find(fit);
      double[] changes = OutlierSearch.changes(fit, outliers);
      for (int i = 0; i < outliers.length; i++) {
        int member = outliers[i];
        double change = changes[i];
        if ((fit.freedom() > 1 || change < -SliceResiduals.CERTAIN_LOSS)
            && IntStream.range(0, 3).allMatch(axis -> isThroughout(sample, member, axis, change))) {
          found = found.withImage(sample.shell().image(member), Math.exp(change));
        }
      }
    }
    return found;
  }

  /** The known outliers, and the slices that are too dark or too bright. */
  Outliers bySliceBrightness() {
    return onBestAxis(
        (test, axis) ->
            IntStream.range(0, grid.size(axis))
                .mapToDouble(slice -> Math.exp(test.outlyingChange(slice)))
                .toArray());
  }

  /** The known outliers, and the slices that hold a pattern, such as the stripes of a spike. */
  Outliers bySliceScatter(double leastScatter) {
    Periodogram[] periodograms = new Periodogram[3];
    for (int axis : known.possibleAxes()) {
      periodograms[axis] = new Periodogram(grid.size((axis + 1) % 3), grid.size((axis + 2) % 3));
    }
    return onBestAxis(
        (test, axis) -> {
          double usual = Math.max(1, Math.min(test.usualScatter(), MOST_USUAL_SCATTER));
          return IntStream.range(0, grid.size(axis))
              .mapToDouble(
                  slice ->
                      test.scatter(slice) > leastScatter * usual
                              && holdsPattern(test, slice, usual, periodograms[axis])
                          ? Double.NaN
                          : 1)
              .toArray();
        });
  }

  private boolean holdsPattern(
      SliceResiduals test, int slice, double usual, Periodogram periodogram) {
    double ratio = test.scatter(slice) / usual;

    if (!test.isJudged(slice) || !test.scattersMost(slice)) {
      return false;
    }

    return (aligned && ratio > CERTAIN_SCATTER && test.count(slice) > POINTS_FOR_CERTAINTY)
        || test.periodicity(slice, periodogram)
            > LEAST_PERIODICITY + NOISE_PEAK / test.count(slice);
  }

  private boolean isThroughout(ResidualSample sample, int member, int axis, double change) {
    SliceResiduals test = test(sample, member, axis);
    int changed = 0;
    int all = 0;
    for (int slice = 0; slice < grid.size(axis); slice++) {
      all += test.count(slice);
      changed += test.count(slice) > 0 && test.change(slice) / change > 0.5 ? test.count(slice) : 0;
    }
    return changed > NEARLY_ALL * all;
  }

  private Outliers onBestAxis(Judge judge) {
    Outliers best = known;
    double most = 0;
    for (int axis : known.possibleAxes()) {
      double[][] slices = new double[known.imageCount()][grid.size(axis)];
      Arrays.stream(slices).forEach(row -> Arrays.fill(row, 1));
      double[] totals = new double[slices.length];
      for (ResidualSample sample : samples) {
        workers.forEach(
            sample.shell().size(),
            member -> {
              int image = sample.shell().image(member);
              SliceResiduals test = test(sample, member, axis);
              slices[image] = judge.slices(test, axis);
              totals[image] = evidence(test, slices[image]);
              extend(test, slices[image]);
            });
      }
      double total = Arrays.stream(totals).sum() * (axis == known.axis() ? 1 : OFF_AXIS_SHARE);
      if (total > most) {
        most = total;
        best = known.withSlices(axis, slices);
      }
    }
    return best;
  }

  private SliceResiduals test(ResidualSample sample, int member, int axis) {
    double least =
        (axis == known.axis() ? 0 : LEAST_AREA_OFF_AXIS) + (aligned ? 0 : LEAST_AREA_UNALIGNED);
    return new SliceResiduals(sample, member, axis, grid.size(axis), least);
  }

  /** The outliers' squared change, summed over their points. A pattern counts as a change of 1. */
  private static double evidence(SliceResiduals test, double[] slices) {
    return IntStream.range(0, slices.length)
        .mapToDouble(
            i -> test.count(i) * (Double.isNaN(slices[i]) ? 1 : Math.pow(Math.log(slices[i]), 2)))
        .sum();
  }

  /**
   * Carries a run of outliers on through slices that are too small, or too steep, to tell alone.
   */
  private static void extend(SliceResiduals test, double[] slices) {
    for (int way = -1; way <= 1; way += 2) {
      for (int i = 2; i < slices.length; i++) {
        int slice = way > 0 ? i : slices.length - 1 - i;
        double ratio = slices[slice - way];
        if (slices[slice] == 1
            && ratio != 1
            && slices[slice - 2 * way] != 1
            && (test.isTiny(slice) || test.change(slice) / Math.log(ratio) > 0.5)) {
          slices[slice] = ratio;
        }
      }
    }
  }
}
