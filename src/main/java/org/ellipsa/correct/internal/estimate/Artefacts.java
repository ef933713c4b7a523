package org.ellipsa.correct.internal.estimate;

import java.util.OptionalInt;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.internal.align.Movement;
import org.ellipsa.correct.internal.align.Registration;
import org.ellipsa.correct.internal.signal.DarkSlices;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.correct.internal.signal.ReceiverGains;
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
  private final Movement movement;

  private Artefacts(
      Head head, HeadFrame frame, Gaps gaps, Outliers outliers, double[] gains, Movement movement) {
    this.head = head;
    this.frame = frame;
    this.gaps = gaps;
    this.outliers = outliers;
    this.gains = gains;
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
    Head head = new Head(scan, workers);
    HeadFrame frame = new HeadFrame(head.mask());
    DarkSlices dropout =
        corrections.includes(Correction.SLICES)
            ? DarkSlices.find(head, workers)
            : DarkSlices.none(scan);
    double[] gains =
        corrections.includes(Correction.GAIN)
            ? ReceiverGains.find(head, workers)
            : ReceiverGains.none(scan.count());
    progress.report(0.08);
    Gaps gaps = Gaps.common(head);
    Registration.Request request =
        new Registration.Request(
            corrections.includes(Correction.MOTION),
            corrections.includes(Correction.EDDY),
            corrections.isAutomatic(),
            phaseAxis);
    Movement movement =
        new Registration(head, frame, request, workers).run(gaps, dropout, progress.stage(0.08, 1));
    return new Artefacts(head, frame, gaps, new Outliers(scan.grid(), dropout), gains, movement);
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
    return gains.clone();
  }

  /** By image, the receiver gain of its run over that of the first run. */
  public double[] gains() {
    return gains.clone();
  }

  public Movement movement() {
    return movement;
  }
}
