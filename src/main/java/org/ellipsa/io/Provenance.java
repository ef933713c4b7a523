package org.ellipsa.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.History;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.internal.history.CorrectionRecord;
import org.ellipsa.scan.internal.history.StoredHistory;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** What was done to make a result, for its sidecar. An adapter to {@link History}. */
public final class Provenance {
  private final History.Step operation;
  private final History.@Nullable Step correction;

  private Provenance(History.Step operation, History.@Nullable Step correction) {
    this.operation = operation;
    this.correction = correction;
  }

  /** A filter's run, with every setting that it used and the repairs that it made. */
  public static Provenance of(FilterResult result) {
    return new Provenance(History.Step.of(result), null);
  }

  /** An operation with no settings, such as "convert". */
  public static Provenance of(String operation) {
    return of(operation, Map.of());
  }

  /** An operation and its settings, which are numbers, booleans or anything that prints as text. */
  public static Provenance of(String operation, Map<String, ?> settings) {
    return new Provenance(History.Step.of(operation, settings), null);
  }

  /** The same, with the corrections that were made to the images before the fit. */
  public Provenance withCorrection(CorrectionReport report) {
    return new Provenance(
        operation, History.Step.of(History.CORRECT, CorrectionRecord.of(List.of(report))));
  }

  /** The same, with corrections that were asked for but had no images to change, or with none. */
  public Provenance withCorrections(Corrections requested) {
    return new Provenance(
        operation, History.Step.of(History.CORRECT, CorrectionRecord.of(requested)));
  }

  /** The same, with sentences from the steps that came before the operation. */
  public Provenance withRemarks(List<String> earlierNotices, List<String> earlierWarnings) {
    List<Notice> all = new ArrayList<>(StoredHistory.uncoded(earlierNotices, earlierWarnings));
    all.addAll(operation.notices());
    return new Provenance(
        new History.Step(operation.operation(), operation.program(), operation.settings(), all),
        correction);
  }

  /** The history of a result that was made from a source, or from none. */
  History after(@Nullable TensorImage source) {
    History history = source == null ? History.EMPTY : source.result().history();
    return (correction == null ? history : history.and(correction)).and(operation);
  }

  /** A field that was made from a source in this way. */
  Result result(TensorField field, TensorImage source) {
    return source.result().with(field, after(source));
  }
}
