package org.ellipsa.io.internal.scan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Mask;

/**
 * What the images say of their table.
 *
 * @param weightingHolds false if the b-values cannot be right
 */
public record TableCheck(Sequence sequence, boolean weightingHolds) {
  /** Whether each direction belongs to its image. */
  public enum Sequence {
    IN_STEP,
    OUT_OF_STEP,
    /** Another sequence fits better, but head motion explains as much. Corrected images tell. */
    DOUBTFUL,
    /** There are only six or seven directions to a shell, or no fibres. */
    UNTESTED
  }

  static final String DOUBT =
      "Either the head moved far, or the directions are out of step with the images; if this warning"
          + " stays when motion is corrected, check that the table belongs to this scan.";

  /** Whether the images contradict their table. */
  public boolean failed() {
    return sequence == Sequence.OUT_OF_STEP || !weightingHolds;
  }

  /** Runs the tests. One fault upsets those after it, so only the first is worded. */
  static TableCheck of(DiffusionImages images, LogSignals logs, List<String> warnings) {
    if (!logs.isEnough()) {
      return new TableCheck(Sequence.UNTESTED, true);
    }
    GradientTable table = images.table();
    double[] levels = logs.levels();
    Optional<String> misplaced = new BaselineCheck(images, levels).fault();
    if (misplaced.isPresent()) {
      warnings.add(misplaced.get());
      return new TableCheck(Sequence.OUT_OF_STEP, false);
    }
    SequenceCheck directions = new SequenceCheck(logs, table, levels);
    Optional<String> shifted = directions.clearShift();
    if (shifted.isPresent()) {
      return outOfStep(shifted.get(), warnings);
    }
    Optional<String> misweighted = new WeightingCheck(logs, table, levels).fault();
    if (misweighted.isPresent()) {
      warnings.add(misweighted.get());
      return new TableCheck(Sequence.UNTESTED, false);
    }
    Optional<String> disordered = directions.fault();
    if (disordered.isPresent()) {
      return outOfStep(disordered.get(), warnings);
    }
    if (directions.isSuspect()) {
      warnings.add(DOUBT);
      return new TableCheck(Sequence.DOUBTFUL, true);
    }
    HighShells.warning(logs, table).ifPresent(warnings::add);
    return new TableCheck(directions.isTestable() ? Sequence.IN_STEP : Sequence.UNTESTED, true);
  }

  /** Tests a doubtful table again on corrected images, where motion no longer excuses it. */
  TableCheck settledBy(DiffusionImages corrected, Mask mask, List<String> warnings) {
    if (sequence != Sequence.DOUBTFUL) {
      return this;
    }
    int[] all = IntStream.range(0, corrected.count()).toArray();
    float[][] volumes = Arrays.stream(all).mapToObj(corrected::image).toArray(float[][]::new);
    TableCheck check = of(corrected, new SignalSample(mask, volumes).logs(all), warnings);
    warnings.removeIf(DOUBT::equals);
    return check.sequence == Sequence.DOUBTFUL
        ? outOfStep(SequenceCheck.outOfStep(SequenceCheck.EXCHANGED), warnings)
        : check;
  }

  static TableCheck outOfStep(String sentence, List<String> warnings) {
    warnings.add(sentence);
    return new TableCheck(Sequence.OUT_OF_STEP, true);
  }
}
