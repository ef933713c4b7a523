package org.ellipsa.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.io.internal.result.CorrectionRecord;
import org.ellipsa.io.internal.result.Operation;

/** What was done to make a result, for its sidecar. */
public final class Provenance {
  private final Operation operation;

  private Provenance(Operation operation) {
    this.operation = operation;
  }

  private Provenance(String name, Map<String, ?> settings, int repaired, List<String> notices) {
    this(
        new Operation(
            name, new LinkedHashMap<>(settings), repaired, List.copyOf(notices), List.of(), null));
  }

  /** A filter's run, with every setting that it used and the repairs that it made. */
  public static Provenance of(FilterResult result) {
    return new Provenance(
        "denoise", Presets.values(result.settings()), result.repaired().count(), result.notices());
  }

  /** An operation with no settings, such as "convert". */
  public static Provenance of(String operation) {
    return of(operation, Map.of());
  }

  /** An operation and its settings, which are numbers, booleans or anything that prints as text. */
  public static Provenance of(String operation, Map<String, ?> settings) {
    return new Provenance(operation, settings, 0, List.of());
  }

  /** The same, with the corrections that were made to the images before the fit. */
  public Provenance withCorrection(CorrectionReport report) {
    return new Provenance(operation.withCorrections(CorrectionRecord.of(report)));
  }

  /** The same, with corrections that were asked for but had no images to change, or with none. */
  public Provenance withCorrections(Corrections requested) {
    return new Provenance(operation.withCorrections(CorrectionRecord.of(requested)));
  }

  /** The same, with sentences from the steps that came before the operation. */
  public Provenance withRemarks(List<String> earlierNotices, List<String> earlierWarnings) {
    return new Provenance(operation.after(earlierNotices, earlierWarnings));
  }

  Operation operation() {
    return operation;
  }
}
