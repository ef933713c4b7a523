package org.ellipsa.study.internal.records;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.ellipsa.notice.Notice;

/**
 * What became of one candidate. It is stored as JSON under these names.
 *
 * @param input the scan's path within the study
 * @param result the result's path within the output folder
 * @param owner the absolute path and the checksum of the input that the result's place was last
 *     taken for; empty if the study never wrote there
 * @param notices those of the result, or why the scan failed or was passed over
 */
public record Outcome(
    int version,
    String input,
    String result,
    Status status,
    Request request,
    List<String> owner,
    List<Notice> notices,
    Quality quality) {
  public static final int VERSION = 3;

  /** Said of a scan that has no result from this run. */
  public static final Notice LEFT_OVER =
      StudyNotice.EARLIER_RESULT.of(
          "An earlier result is still in its place", "do not take it for this run's");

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
    Stream.of(input, result, status, request, quality).forEach(Objects::requireNonNull);
    owner = List.copyOf(owner);
    notices = List.copyOf(notices);
    for (Notice notice : notices) {
      Stream.of(notice.code(), notice.severity(), notice.finding(), notice.remedy())
          .forEach(Objects::requireNonNull);
    }
  }

  public static Outcome pending(String input, String result, Request request, List<String> owner) {
    return new Outcome(
        VERSION, input, result, Status.PENDING, request, owner, List.of(), Quality.NONE);
  }

  public static Outcome passedOver(String input, String reason) {
    return pending(input, "", Request.NOTHING, List.of())
        .ending(Status.PASSED_OVER, List.of(StudyNotice.PASSED_OVER.saying(reason)), Quality.NONE);
  }

  public Outcome failed(String reason) {
    return ending(Status.FAILED, List.of(StudyNotice.SCAN_FAILED.saying(reason)), Quality.NONE);
  }

  public Outcome done(List<Notice> found, Quality measured) {
    return ending(Status.DONE, found, measured);
  }

  /** The same with a further notice. */
  public Outcome noting(Notice more) {
    return ending(status, Stream.concat(notices.stream(), Stream.of(more)).toList(), quality);
  }

  public boolean isDone() {
    return status == Status.DONE;
  }

  /** NaN if the scan has no such value. */
  public double value(Metric metric) {
    return quality.metrics().getOrDefault(metric.key(), Double.NaN);
  }

  /** Sentences on what may be wrong, or on why the scan failed or was passed over. */
  public List<String> warnings() {
    return Notice.warnings(notices);
  }

  private Outcome ending(Status end, List<Notice> found, Quality measured) {
    return new Outcome(version, input, result, end, request, owner, found, measured);
  }
}
