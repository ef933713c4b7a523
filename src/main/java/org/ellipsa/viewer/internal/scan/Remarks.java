package org.ellipsa.viewer.internal.scan;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.io.TensorImage;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.viewer.internal.dialogs.BarMessage;
import org.jspecify.annotations.Nullable;

/**
 * What the window says of a scan, the weightiest first.
 *
 * @param warnings what may be wrong
 * @param notices what was done unasked
 */
public record Remarks(List<String> warnings, List<String> notices) {
  static final Remarks NONE = new Remarks(List.of(), List.of());

  /** What reading alone has found. */
  static Remarks ofReading(TensorImage image) {
    return NONE.and(image.warnings(), image.notices());
  }

  /** All that is known. For a plain fit this looks through the images, so it takes a while. */
  static Remarks of(PreparedScan scan) {
    Optional<CorrectionReport> report = scan.correction();
    return NONE.and(
            report
                .filter(CorrectionReport::isTooRestless)
                .map(CorrectionReport::warnings)
                .orElse(List.of()),
            report.map(CorrectionReport::notices).orElse(List.of()))
        .and(scan.warnings(), scan.notices());
  }

  /** These with a warning before all others. */
  Remarks after(String warning) {
    return new Remarks(List.of(warning), notices).and(warnings, List.of());
  }

  /** What the bar over the panes says; null if there is nothing to say. */
  public @Nullable BarMessage notice() {
    List<String> all = joined(warnings, notices);
    BarMessage.Kind kind =
        warnings.isEmpty() ? BarMessage.Kind.SCAN_NOTE : BarMessage.Kind.SCAN_WARNING;
    return all.isEmpty() ? null : new BarMessage(kind, all);
  }

  private Remarks and(List<String> moreWarnings, List<String> moreNotices) {
    // A fault that was found outweighs a choice that could merely not be tested.
    List<String> ranked =
        joined(warnings, moreWarnings).stream()
            .sorted(Comparator.comparing(warning -> warning.contains("unconfirmed")))
            .toList();
    return new Remarks(ranked, joined(notices, moreNotices));
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream())
        .map(WindowWording::of)
        .distinct()
        .toList();
  }
}
