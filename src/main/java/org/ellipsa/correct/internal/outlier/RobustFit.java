package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;
import java.util.function.Function;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.correct.internal.signal.SliceDropout;
import org.ellipsa.volume.Workers;

/**
 * Judges a scan by the residuals of its tensors, from the largest neighbourhoods to the smallest.
 * What one step finds is left out of the next. One for each thread.
 */
public final class RobustFit {

  /** A pattern in one image can hide a weaker one in the same slice of another. */
  private static final int SCATTER_ROUNDS = 3;

  private final AlignedImages drifting;
  private final boolean aligned;
  private final Workers workers;
  private AlignedImages images;
  private Outliers outliers;
  private SliceOutliers slices;

  /** Starts from the known outliers. Images that are not {@code aligned} may show motion. */
  public RobustFit(AlignedImages images, boolean aligned, Outliers known, Workers workers) {
    this.images = images;
    drifting = images;
    this.workers = workers;
    this.aligned = aligned;
    outliers = known;
    slices = new SliceOutliers(images, known, aligned, workers);
  }

  /** Those of some slices with dropout that the other images do not predict to be so dark. */
  public SliceDropout unexplained(SliceDropout dropout) {
    SliceDropout kept = dropout;
    for (ResidualSample sample : slices.samples()) {
      for (int member = 0; member < sample.shell().size(); member++) {
        int image = sample.shell().image(member);
        if (dropout.count(image) > 0) {
          SliceResiduals test =
              new SliceResiduals(sample, member, dropout.axis(), dropout.sliceCount(), 0);
          kept = kept.without(image, test::isExplained);
        }
      }
    }
    return kept;
  }

  /** Finds the outliers that fill an image or a slice. */
  public RobustFit findGross() {
    findByBrightness();
    findPatterns(SliceOutliers.STRONG_SCATTER);
    return this;
  }

  /** Finds those, and regions of loss. */
  public RobustFit findAll() {
    findByBrightness();
    step(unused -> LocalOutliers.find(images, outliers, workers));
    findPatterns(SliceOutliers.LEAST_SCATTER);
    return this;
  }

  /** What has been found so far. */
  public Outliers outliers() {
    return outliers;
  }

  /** The same, each with what the other images predict for it. */
  public Outliers predicted() {
    return Predictions.of(images, outliers, workers);
  }

  /** By image, the factor by which its signal has drifted; all 1 if no drift is clear. */
  public double[] drift() {
    SliceOutliers undivided =
        images.equals(drifting) ? slices : new SliceOutliers(drifting, outliers, aligned, workers);
    return Drift.of(images.head().scan(), undivided.samples(), aligned);
  }

  private void findByBrightness() {
    // A drift would make outliers of the first and the last images.
    double[] drift = drift();
    if (Arrays.stream(drift).anyMatch(factor -> factor != 1)) {
      images = drifting.dividedBy(drift);
      slices = new SliceOutliers(images, outliers, aligned, workers);
    }
    step(SliceOutliers::byImageBrightness);
    int axis = outliers.axis();
    if (step(SliceOutliers::bySliceBrightness) && outliers.axis() != axis) {
      // Now that the axis is known, its small slices are judged too.
      step(SliceOutliers::bySliceBrightness);
    }
  }

  private void findPatterns(double leastScatter) {
    int round = 0;
    while (round < SCATTER_ROUNDS && step(search -> search.bySliceScatter(leastScatter))) {
      round++;
    }
  }

  /** Runs one search, and says whether it found anything. */
  private boolean step(Function<SliceOutliers, Outliers> search) {
    Outliers more = search.apply(slices);
    boolean found = more.count() > outliers.count();
    if (found) {
      outliers = more;
      slices = new SliceOutliers(images, more, aligned, workers);
    }
    return found;
  }
}
