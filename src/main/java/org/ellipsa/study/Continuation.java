package org.ellipsa.study;

import java.util.List;
import org.ellipsa.correct.Corrections;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.records.Request;
import org.jspecify.annotations.Nullable;

/**
 * A study that an earlier release began, with the corrections that were its default. Results that
 * may have been analysed are not replaced for a default that has changed since, and new subjects
 * are treated like the others.
 *
 * @param program the version that began it
 */
record Continuation(String program, Corrections corrections) {
  private static final String FIRST_RELEASE = "1.0.0";

  /** Null if the study is new, or is to be made again. */
  static @Nullable Continuation of(List<StudyInput> scans, Recipe recipe, RecordStore store) {
    if (recipe.writing().force() || !recipe.corrections().equals(Corrections.AUTO)) {
      return null;
    }
    Continuation found = null;
    for (StudyInput scan : scans) {
      Outcome record = scan.isRaw() ? store.read(scan.result()).orElse(null) : null;
      if (record == null || !store.stands(record)) {
        continue;
      }
      Request made = record.request();
      if (made.correctionsInFull().equals(Corrections.AUTO.spelledOut())) {
        return null;
      }
      boolean byDefault =
          made.corrections().equals(Corrections.AUTO.toString())
              || (made.program().equals(FIRST_RELEASE) && !recipe.statesCorrections());
      if (byDefault
          && made.options().equals(recipe.request(scan).options())
          && suffices(made, recipe)) {
        found = new Continuation(made.program(), Corrections.parse(made.correctionsInFull()));
      }
    }
    return found;
  }

  /** Whether it has all the extras that are wanted, for which it would otherwise be made again. */
  private static boolean suffices(Request made, Recipe recipe) {
    return (!recipe.measuresGain() || made.has(Request.GAIN))
        && (!recipe.writesMaps() || made.has(Request.MAPS))
        && (recipe.labels().isEmpty() || made.has(Request.LABELS));
  }
}
