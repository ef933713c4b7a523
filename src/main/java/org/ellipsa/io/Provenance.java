package org.ellipsa.io;

import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.FilterResult;
import org.jspecify.annotations.Nullable;

/** What was done to make a result, for its sidecar. */
public final class Provenance {
  private final String operation;
  private final Map<String, Object> settings;
  private final int repaired;
  private final List<String> notices;
  private final List<String> warnings;
  private final @Nullable JsonObject corrections;

  private Provenance(
      String operation,
      Map<String, ?> settings,
      int repaired,
      List<String> notices,
      List<String> warnings,
      @Nullable JsonObject corrections) {
    this.operation = operation;
    this.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    this.repaired = repaired;
    this.notices = List.copyOf(notices);
    this.warnings = List.copyOf(warnings);
    this.corrections = corrections;
  }

  /** A filter's run, with every setting that it used and the repairs that it made. */
  public static Provenance of(FilterResult result) {
    return new Provenance(
        "denoise",
        Presets.values(result.settings()),
        result.repaired().count(),
        result.notices(),
        List.of(),
        null);
  }

  /** An operation with no settings, such as "convert". */
  public static Provenance of(String operation) {
    return of(operation, Map.of());
  }

  /** An operation and its settings, which are numbers, booleans or anything that prints as text. */
  public static Provenance of(String operation, Map<String, ?> settings) {
    return new Provenance(operation, settings, 0, List.of(), List.of(), null);
  }

  /** The same, with the corrections that were made to the images before the fit. */
  public Provenance withCorrection(CorrectionReport report) {
    return with(CorrectionRecord.of(report));
  }

  /** The same, with corrections that were asked for but had no images to change, or with none. */
  public Provenance withCorrections(Corrections requested) {
    return with(CorrectionRecord.of(requested));
  }

  /** The same, with sentences from the steps that came before the operation. */
  public Provenance withRemarks(List<String> earlierNotices, List<String> earlierWarnings) {
    return new Provenance(
        operation,
        settings,
        repaired,
        Stream.concat(earlierNotices.stream(), notices.stream()).toList(),
        Stream.concat(earlierWarnings.stream(), warnings.stream()).toList(),
        corrections);
  }

  String operation() {
    return operation;
  }

  Map<String, Object> settings() {
    return settings;
  }

  int repaired() {
    return repaired;
  }

  List<String> notices() {
    return notices;
  }

  List<String> warnings() {
    return warnings;
  }

  Optional<JsonObject> corrections() {
    return Optional.ofNullable(corrections);
  }

  private Provenance with(JsonObject record) {
    return new Provenance(operation, settings, repaired, notices, warnings, record);
  }
}
