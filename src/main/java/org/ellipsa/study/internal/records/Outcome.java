package org.ellipsa.study.internal.records;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * What became of one scan. It is stored as JSON under these names.
 *
 * @param input the scan's path within the study
 * @param result the result's path within the output folder
 * @param request all that decides the result, apart from the contents of files
 * @param owner the absolute path and the checksum of the input that the result's place was last
 *     taken for; empty if the study never wrote there
 * @param settings those that were used, with nothing left automatic
 * @param warnings what may be wrong, or why the scan failed
 * @param aspect the width over the height of its pictures
 */
public record Outcome(
    int version,
    String input,
    String result,
    Status status,
    List<String> request,
    List<String> owner,
    String settings,
    Map<String, Double> measures,
    List<String> warnings,
    List<String> notices,
    double aspect) {
  public static final int VERSION = 1;

  /** Where a scan stands. */
  public enum Status {
    DONE,
    FAILED,
    PENDING;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  // A damaged record must fail here, when it is read.
  public Outcome {
    Objects.requireNonNull(input);
    Objects.requireNonNull(result);
    Objects.requireNonNull(status);
    Objects.requireNonNull(settings);
    request = List.copyOf(request);
    owner = List.copyOf(owner);
    measures = Map.copyOf(measures);
    warnings = List.copyOf(warnings);
    notices = List.copyOf(notices);
  }

  public static Outcome pending(
      String input, String result, List<String> request, List<String> owner) {
    return new Outcome(
        VERSION,
        input,
        result,
        Status.PENDING,
        request,
        owner,
        "",
        Map.of(),
        List.of(),
        List.of(),
        1);
  }

  public Outcome failed(List<String> reasons) {
    return new Outcome(
        VERSION, input, result, Status.FAILED, request, owner, "", Map.of(), reasons, List.of(), 1);
  }

  public boolean isDone() {
    return status == Status.DONE;
  }

  /** NaN if the scan has no such value. */
  public double value(Measure measure) {
    return measures.getOrDefault(measure.key(), Double.NaN);
  }
}
