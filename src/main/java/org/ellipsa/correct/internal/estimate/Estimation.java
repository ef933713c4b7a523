package org.ellipsa.correct.internal.estimate;

import java.util.Arrays;
import java.util.OptionalInt;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.internal.align.Movement;
import org.ellipsa.correct.internal.align.Movement.Obstacle;
import org.ellipsa.correct.internal.align.Pose;
import org.ellipsa.correct.internal.align.Registration;
import org.ellipsa.correct.internal.outlier.AlignedImages;
import org.ellipsa.correct.internal.outlier.FitImprovement;
import org.ellipsa.correct.internal.outlier.RobustFit;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.correct.internal.signal.ReceiverGains;
import org.ellipsa.correct.internal.signal.SliceDropout;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * The steps that estimate the artefacts of one series. Outliers pass for motion and motion for
 * outliers, so gross outliers are found first, the images are registered without them, and all
 * outliers are then sought afresh in the aligned images.
 */
final class Estimation {
  /** Registration is repeated if it was wrong about this share of an image's head. */
  private static final double MOST_MISJUDGED = 0.1;

  /**
   * Poses are refused if they raise the tensors' residual variance by more than this, beyond so
   * many standard errors. Interpolating a still head raises it by 2 %.
   */
  private static final double MOST_HARM = 0.03;

  private static final double STANDARD_ERRORS = 3;

  private static final int SAMPLE = 4000;

  private final Corrections corrections;
  private final Workers workers;
  private final Head head;
  private final HeadFrame frame;
  private final Gaps gaps;
  private final double[] gains;
  private final AlignedImages unaligned;
  private final Outliers dropout;

  /** Takes the steps that need no alignment. */
  private Estimation(Head head, Gaps gaps, Corrections corrections, Workers workers) {
    DiffusionImages scan = head.scan();
    this.corrections = corrections;
    this.workers = workers;
    this.head = head;
    frame = new HeadFrame(head.mask());
    this.gaps = gaps;
    gains =
        corrections.includes(Correction.GAIN)
            ? ReceiverGains.find(head, corrections.includes(Correction.DRIFT), workers)
            : ReceiverGains.none(scan.count());
    unaligned = aligned(Movement.still(scan.count()));
    dropout = new Outliers(scan.grid(), dropout());
  }

  /** What shows without any alignment. */
  static Artefacts screen(DiffusionImages scan, Workers workers) {
    Estimation steps =
        new Estimation(new Head(scan, workers), Gaps.none(scan.grid()), Corrections.AUTO, workers);
    Movement still = Movement.unmeasured(scan.count());
    RobustFit fit = steps.fit(still).findGross();
    return new Artefacts(
        steps.head, steps.frame, steps.gaps, fit.outliers(), steps.gains, fit.drift(), still);
  }

  static Artefacts run(
      DiffusionImages scan,
      Corrections corrections,
      OptionalInt phaseAxis,
      Workers workers,
      Progress progress) {
    Head head = new Head(scan, workers);
    return new Estimation(head, Gaps.common(head), corrections, workers).run(phaseAxis, progress);
  }

  private Artefacts run(OptionalInt phaseAxis, Progress progress) {
    boolean robust = corrections.includes(Correction.OUTLIERS);
    boolean drifting = corrections.includes(Correction.DRIFT);
    double[] noDrift = ReceiverGains.none(gains.length);
    Outliers gross =
        robust ? fit(Movement.unmeasured(gains.length)).findGross().outliers() : dropout;

    Movement movement = register(gross, phaseAxis, progress.stage(0.1, 0.85));
    if (!robust && !drifting) {
      return new Artefacts(head, frame, gaps, dropout, gains, noDrift, movement);
    }
    RobustFit fit = robust ? fit(movement).findAll() : fit(movement);
    if (robust && misjudged(gross, fit.outliers()) > MOST_MISJUDGED) {

      movement = register(fit.outliers(), phaseAxis, progress.stage(0.9, 1));
      fit = fit(movement).findAll();
    }
    return new Artefacts(
        head, frame, gaps, fit.predicted(), gains, drifting ? fit.drift() : noDrift, movement);
  }

  private SliceDropout dropout() {
    SliceDropout none = SliceDropout.none(head.scan());
    SliceDropout found =
        corrections.includes(Correction.SLICES) ? SliceDropout.find(head, workers) : none;
    if (found.count() == 0) {
      return none;
    }
    Outliers nothing = new Outliers(head.grid(), none);
    SliceDropout kept = new RobustFit(unaligned, false, nothing, workers).unexplained(found);
    return kept.count() > 0 ? kept : none;
  }

  /** The poses, unless the tensors fit the images better without them. */
  private Movement register(Outliers known, OptionalInt phaseAxis, Progress progress) {
    Registration.Request request =
        new Registration.Request(
            corrections.includes(Correction.MOTION),
            corrections.includes(Correction.EDDY),
            corrections.isAutomatic(),
            phaseAxis);
    Movement movement = new Registration(head, frame, request, workers).run(gaps, known, progress);
    if (Arrays.stream(movement.undone()).allMatch(Pose::isStill)) {
      return movement;
    }
    FitImprovement improvement =
        FitImprovement.of(unaligned, aligned(movement.measured()), known, workers);

    return improvement.mean() < -MOST_HARM - STANDARD_ERRORS * improvement.standardError()
        ? Movement.unmeasured(gains.length, Obstacle.NO_RIGID_SHAPE)
        : movement;
  }

  private RobustFit fit(Movement movement) {
    AlignedImages images = movement.isMeasured() ? aligned(movement.measured()) : unaligned;
    return new RobustFit(images, movement.isMeasured(), dropout, workers);
  }

  private AlignedImages aligned(Pose[] poses) {
    return new AlignedImages(head, frame, gaps, poses, gains);
  }

  /** The largest share of any image's head that is an outlier in one set alone. */
  private double misjudged(Outliers one, Outliers other) {
    int[] voxels = head.sample(SAMPLE);
    int most = 0;
    for (int image : head.images()) {
      int count = 0;
      for (int i = 0; i < voxels.length && (one.any(image) || other.any(image)); i++) {
        count += one.contains(image, voxels[i]) == other.contains(image, voxels[i]) ? 0 : 1;
      }
      most = Math.max(most, count);
    }
    return most / (double) Math.max(1, voxels.length);
  }
}
