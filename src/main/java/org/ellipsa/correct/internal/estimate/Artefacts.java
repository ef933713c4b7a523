package org.ellipsa.correct.internal.estimate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.internal.align.Movement;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** The artefacts of one series, as they were estimated from its raw images. Immutable. */
public final class Artefacts {
  private final Head head;
  private final HeadFrame frame;
  private final Gaps gaps;
  private final Outliers outliers;
  private final double[] gains;
  private final double[] drift;
  private final Movement movement;

  Artefacts(
      Head head,
      HeadFrame frame,
      Gaps gaps,
      Outliers outliers,
      double[] gains,
      double[] drift,
      Movement movement) {
    this.head = head;
    this.frame = frame;
    this.gaps = gaps;
    this.outliers = outliers;
    this.gains = gains;
    this.drift = drift;
    this.movement = movement;
  }

  /**
   * Estimates the artefacts that some corrections cover. The series need not give a tensor.
   *
   * @param phaseAxis the voxel axis of phase encoding; if empty, it is found from the data
   */
  public static Artefacts estimate(
      DiffusionImages scan,
      Corrections corrections,
      OptionalInt phaseAxis,
      Workers workers,
      Progress progress) {
    return Estimation.run(scan, corrections, phaseAxis, workers, progress);
  }

  /** The artefacts that show without alignment, in a fraction of the time. It finds no motion. */
  public static Artefacts screen(DiffusionImages scan, Workers workers) {
    return Estimation.screen(scan, workers);
  }

  /** The raw images, and where they show the head. */
  public Head head() {
    return head;
  }

  public HeadFrame frame() {
    return frame;
  }

  /** The voxels that no image measured. */
  public Gaps gaps() {
    return gaps;
  }

  /** The signals to leave out. */
  public Outliers outliers() {
    return outliers;
  }

  /** By image, the factor to divide its signals by; exactly 1 if there is none. */
  public double[] scales() {
    return IntStream.range(0, gains.length).mapToDouble(i -> gains[i] * drift[i]).toArray();
  }

  /** By image, its signal over what it would be without drift. */
  public double[] drift() {
    return drift.clone();
  }

  /** By image, the receiver gain of its run over that of the first run. */
  public double[] gains() {
    return gains.clone();
  }

  /** The brightest over the darkest of the b = 0 images that remain, once they are scaled. */
  public double baselineRatio() {

    double[] scales = scales();
    DoubleSummaryStatistics levels =
        Arrays.stream(head.images())
            .filter(
                image -> head.scan().table().isUnweighted(image) && outliers.sliceCount(image) == 0)
            .mapToDouble(image -> head.median(head.scan().image(image)) / scales[image])
            .summaryStatistics();
    return levels.getCount() > 1 ? levels.getMax() / levels.getMin() : 1;
  }

  public Movement movement() {
    return movement;
  }
}
