package org.ellipsa.study.internal.records;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What became of one candidate. It is stored as JSON under these names.
 *
 * @param input the scan's path within the study
 * @param result the result's path within the output folder
 * @param owner the absolute path and the checksum of the input that the result's place was last
 *     taken for; empty if the study never wrote there
 * @param settings those that were used, with nothing left automatic
 * @param warnings what may be wrong, or why the scan failed or was passed over
 * @param aspect the width over the height of its pictures
 */
public record Outcome(
    int version,
    String input,
    String result,
    Status status,
    Request request,
    List<String> owner,
    String settings,
    Map<String, Double> measures,
    Motion motion,
    List<String> warnings,
    List<String> notices,
    double aspect) {
  public static final int VERSION = 2;

  /** Said of a scan that has no result from this run. */
  public static final String LEFT_OVER =
      "An earlier result is still in its place; do not take it for this run's.";

  /** Where a scan stands. */
  public enum Status {
    DONE,
    FAILED,
    PENDING,
    PASSED_OVER;

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  // A damaged record must fail here, when it is read.
  public Outcome {
    Objects.requireNonNull(input);
    Objects.requireNonNull(result);
    Objects.requireNonNull(status);
    Objects.requireNonNull(settings);
    Objects.requireNonNull(request);
    Objects.requireNonNull(motion);
    owner = List.copyOf(owner);
    measures = Map.copyOf(measures);
    warnings = List.copyOf(warnings);
    notices = List.copyOf(notices);
  }

  public static Outcome pending(String input, String result, Request request, List<String> owner) {
    return undone(input, result, Status.PENDING, request, owner, List.of());
  }

  public static Outcome passedOver(String input, List<String> reasons) {
    return undone(input, "", Status.PASSED_OVER, Request.NOTHING, List.of(), reasons);
  }

  public Outcome failed(List<String> reasons) {
    return undone(input, result, Status.FAILED, request, owner, reasons);
  }

  public boolean isDone() {
    return status == Status.DONE;
  }

  /** NaN if the scan has no such value. */
  public double value(Metric metric) {
    return measures.getOrDefault(metric.key(), Double.NaN);
  }

  /** A sentence on a restless subject. One who moved too much has a warning instead. */
  public Optional<String> restlessness() {
    if (motion != Motion.RESTLESS) {
      return Optional.empty();
    }
    List<String> signs = new ArrayList<>();
    double largest = value(Metric.LARGEST_DISPLACEMENT_MM);
    double leftOut = value(Metric.SLICES_LEFT_OUT_PERCENT);
    if (largest > Motion.RESTLESS_DISPLACEMENT) {
      signs.add(
          "motion and eddy currents displaced images by up to "
              + Metric.LARGEST_DISPLACEMENT_MM.show(largest));
    }
    if (leftOut > Motion.RESTLESS_SLICES) {
      signs.add(Metric.SLICES_LEFT_OUT_PERCENT.show(leftOut) + " of the slices were left out");
    }
    return Optional.of("Restless: " + String.join(", and ", signs) + "; look at the result.");
  }

  private static Outcome undone(
      String input,
      String result,
      Status status,
      Request request,
      List<String> owner,
      List<String> reasons) {
    return new Outcome(
        VERSION,
        input,
        result,
        status,
        request,
        owner,
        "",
        Map.of(),
        Motion.UNMEASURED,
        reasons,
        List.of(),
        1);
  }
}
