package org.ellipsa.pipeline;

import java.util.List;
import java.util.Optional;
import org.ellipsa.filter.Settings;
import org.ellipsa.measure.internal.heldout.HeldOutGain;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** The held-out gain of filters on a {@link PreparedScan}. An adapter to {@link HeldOutGain}. */
public final class Evaluation {
  private final HeldOutGain gains;

  private Evaluation(HeldOutGain gains) {
    this.gains = gains;
  }

  /** See {@link HeldOutGain#obstacle}. */
  public static Optional<String> obstacle(PreparedScan scan) {
    return HeldOutGain.obstacle(scan.result());
  }

  /** See {@link HeldOutGain#of}. */
  public static Evaluation of(PreparedScan scan, Workers workers, Progress progress) {
    return new Evaluation(HeldOutGain.of(scan.result(), workers, progress));
  }

  /** See {@link HeldOutGain#isHarm}. */
  public static boolean isHarm(double gain) {
    return HeldOutGain.isHarm(gain);
  }

  /** See {@link HeldOutGain#describe}. */
  public static String describe(double gain) {
    return HeldOutGain.describe(gain);
  }

  /** The sentences of {@link HeldOutGain#notices}. */
  public List<String> warnings() {
    return Notice.warnings(gains.notices());
  }

  /** See {@link HeldOutGain#gain}. */
  public double gain(Settings settings, Progress progress) {
    return gains.gain(settings, progress);
  }

  /** See {@link HeldOutGain#tuned}. */
  public Settings tuned(Settings start, Progress progress) {
    return gains.tuned(start, progress);
  }
}
