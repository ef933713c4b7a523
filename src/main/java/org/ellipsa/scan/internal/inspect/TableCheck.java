package org.ellipsa.scan.internal.inspect;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;

/**
 * What the images say of their table.
 *
 * @param weightingHolds false if the b-values cannot be right
 */
public record TableCheck(Sequence sequence, boolean weightingHolds, List<Notice> notices) {
  /** Whether each direction belongs to its image. */
  public enum Sequence {
    IN_STEP,
    OUT_OF_STEP,
    /** Another sequence fits better, but head motion explains as much. Corrected images tell. */
    DOUBTFUL,
    /** There are only six or seven directions to a shell, or no fibres. */
    UNTESTED
  }

  private static final int MOST_SPOILT = 2;

  static final Notice DOUBT =
      TableNotice.DOUBTFUL_SEQUENCE.of(
          "Either the head moved far, or the directions are out of step with the images",
          "if this warning stays when motion is corrected, check that the table belongs to this scan");

  /** Whether the images contradict their table. */
  public boolean failed() {
    return sequence == Sequence.OUT_OF_STEP || !weightingHolds;
  }

  /** Runs the tests. The directions are not blamed for what one or two spoilt images explain. */
  static TableCheck of(DiffusionImages images, LogSignals logs) {
    TableCheck first = once(images, logs);
    TableCheck check = first;
    LogSignals mended = logs;
    for (int round = 0; round < MOST_SPOILT && check.blamesDirections(); round++) {
      Optional<LogSignals> next = SpoiltImage.mended(mended, images.table());
      if (next.isEmpty()) {
        break;
      }
      mended = next.get();
      check = once(images, mended);
    }
    return check.failed() ? first : check;
  }

  private boolean blamesDirections() {
    return weightingHolds && sequence == Sequence.OUT_OF_STEP;
  }

  /** One fault upsets the tests after it, so only the first is told. */
  private static TableCheck once(DiffusionImages images, LogSignals logs) {
    if (!logs.isEnough()) {
      return new TableCheck(Sequence.UNTESTED, true, List.of());
    }
    GradientTable table = images.table();
    double[] levels = logs.levels();
    Optional<String> misplaced = new BaselineCheck(images, logs, levels).fault();
    if (misplaced.isPresent()) {
      Notice notice =
          TableNotice.TABLE_OUT_OF_STEP.of(
              misplaced.get(), "check that the table belongs to this scan");
      return new TableCheck(Sequence.OUT_OF_STEP, false, List.of(notice));
    }
    SequenceCheck directions = new SequenceCheck(logs, table, levels);
    Optional<String> shifted = directions.clearShift();
    if (shifted.isPresent()) {
      return outOfStep(shifted.get());
    }
    Optional<String> misweighted = new WeightingCheck(logs, table, levels).fault();
    if (misweighted.isPresent()) {
      Notice notice =
          TableNotice.WRONG_B_VALUES.of(
              misweighted.get(), "check the b-values against the scanner's protocol");
      return new TableCheck(Sequence.UNTESTED, false, List.of(notice));
    }
    Optional<String> disordered = directions.fault();
    if (disordered.isPresent()) {
      return outOfStep(disordered.get());
    }
    if (directions.isSuspect()) {
      return new TableCheck(Sequence.DOUBTFUL, true, List.of(DOUBT));
    }
    return new TableCheck(
        directions.isTestable() ? Sequence.IN_STEP : Sequence.UNTESTED,
        true,
        HighShells.warning(logs, table).stream().toList());
  }

  /** Tests a doubtful table again on corrected images, where motion no longer explains it. */
  public TableCheck settledBy(DiffusionImages corrected, Mask mask) {
    if (sequence != Sequence.DOUBTFUL) {
      return this;
    }
    float[][] volumes =
        IntStream.range(0, corrected.count()).mapToObj(corrected::image).toArray(float[][]::new);
    SignalSample sample = new SignalSample(mask, volumes);
    // An image that was left out whole would leave no voxel with all of its signals.
    int[] kept =
        IntStream.range(0, volumes.length).filter(image -> !sample.isBlank(image)).toArray();
    TableCheck check = of(corrected.only(kept), sample.logs(kept));
    return check.sequence == Sequence.DOUBTFUL
        ? outOfStep(SequenceCheck.outOfStep(SequenceCheck.EXCHANGED))
        : check;
  }

  static TableCheck outOfStep(String finding) {
    Notice notice =
        TableNotice.TABLE_OUT_OF_STEP.of(
            finding, "do not trust these tensors, and check that the table belongs to this scan");
    return new TableCheck(Sequence.OUT_OF_STEP, true, List.of(notice));
  }
}
