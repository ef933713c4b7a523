package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Tests whether the bright images are those that the table lists as unweighted. Each image is held
 * against its neighbours in the scan, so that runs of different gain raise no alarm.
 */
final class BaselineCheck {
  /**
   * In the logarithm: a b = 0 image stands out by more than this, unless the sample is very slow.
   */
  private static final double STANDS_OUT = 0.3;

  /** Images that differ by less than this are equally bright. */
  private static final double ALIKE = 0.1;

  /** Images with under this share of the highest b-value are too bright to be held against. */
  private static final double WEAK_WEIGHTING = 0.3;

  /** An image looks like one kind if it strays from it by under this share of the other. */
  private static final double CLOSER = 0.8;

  private static final int NEIGHBOURS = 5;

  private static final String CONSEQUENCE =
      ", so the b-values cannot be right or the directions are out of step with the images";

  private final DiffusionImages images;
  private final GradientTable table;
  private final LogSignals logs;
  private final double[] levels;
  private final double strong;

  BaselineCheck(DiffusionImages images, LogSignals logs, double[] levels) {
    this.logs = logs;
    this.images = images;
    this.table = images.table();
    this.levels = levels;
    strong =
        WEAK_WEIGHTING
            * IntStream.range(0, levels.length).mapToDouble(table::bValue).max().orElse(0);
  }

  /** One sentence on the first image that contradicts its entry. */
  Optional<String> fault() {
    double[] least = new double[levels.length];
    double[] most = new double[levels.length];
    boolean contrast = false;
    for (int image = 0; image < levels.length; image++) {
      double before = lead(image, -1);
      double after = lead(image, 1);
      least[image] = Double.isNaN(before) || after < before ? after : before;
      most[image] = Double.isNaN(before) || after > before ? after : before;
      contrast |= least[image] > STANDS_OUT;
    }
    for (int image = 0; contrast && image < levels.length; image++) {
      if (table.isUnweighted(image) && most[image] < ALIKE && !looksAsListed(image)) {
        return Optional.of(
            "Image "
                + images.number(image)
                + " is listed as unweighted but is as dark as a weighted one"
                + CONSEQUENCE);
      }
    }
    for (int[] shell : Shells.of(table)) {
      // Across fibres that all run one way, a weighted image is bright by right.
      double[] unexplained =
          DirectionBasis.residuals(DirectionBasis.of(table, shell), Shells.pick(levels, shell));
      for (int i = 0; i < shell.length; i++) {
        int image = shell[i];
        if (table.bValue(image) >= strong
            && least[image] > STANDS_OUT
            && levels[image]
                > nearestBaseline(image) + (unexplained[i] > ALIKE ? -ALIKE : STANDS_OUT)
            && !looksAsListed(image)) {
          return Optional.of(
              "Image "
                  + images.number(image)
                  + " is listed as weighted but is as bright as an unweighted one"
                  + CONSEQUENCE);
        }
      }
    }
    return Optional.empty();
  }

  /** Whether an image has the contrast of its entry, so that only its brightness is wrong. */
  private boolean looksAsListed(int image) {
    double asUnweighted = stray(image, table::isUnweighted);
    double asWeighted =
        stray(image, other -> !table.isUnweighted(other) && table.bValue(other) >= strong);
    return table.isUnweighted(image)
        ? asUnweighted < CLOSER * asWeighted
        : asWeighted < CLOSER * asUnweighted;
  }

  /** How far an image strays from the mean of the others of a kind; NaN if there are none. */
  private double stray(int image, IntPredicate kind) {
    int[] others =
        IntStream.range(0, levels.length).filter(kind).filter(other -> other != image).toArray();
    return others.length == 0 ? Double.NaN : LogSignals.stray(logs.row(image), logs.mean(others));
  }

  /** How much brighter an image is than the weighted ones on one side; NaN if too few lie there. */
  private double lead(int image, int step) {
    float[] others = new float[NEIGHBOURS];
    int count = 0;
    for (int other = image + step;
        other >= 0 && other < levels.length && count < NEIGHBOURS;
        other += step) {
      if (!table.isUnweighted(other) && table.bValue(other) >= strong) {
        others[count++] = (float) levels[other];
      }
    }
    return count < 3
        ? Double.NaN
        : levels[image] - OrderStatistics.median(Arrays.copyOf(others, count));
  }

  private double nearestBaseline(int image) {
    for (int distance = 1; distance < levels.length; distance++) {
      for (int other : new int[] {image - distance, image + distance}) {
        if (other >= 0 && other < levels.length && table.isUnweighted(other)) {
          return levels[other];
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
