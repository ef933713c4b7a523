package org.ellipsa.io.internal.scan;

import java.util.List;
import java.util.Optional;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;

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
    /** There are only six or seven directions to a shell, or no fibres. */
    UNTESTED
  }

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
    HighShells.warning(logs, table).ifPresent(warnings::add);
    return new TableCheck(directions.isTestable() ? Sequence.IN_STEP : Sequence.UNTESTED, true);
  }

  static TableCheck outOfStep(String sentence, List<String> warnings) {
    warnings.add(sentence);
    return new TableCheck(Sequence.OUT_OF_STEP, true);
  }
}
