package org.ellipsa.viewer.internal.scan;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.ellipsa.correct.CorrectionNotice;
import org.ellipsa.correct.SeriesNotice;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.detect.ConventionNotice;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.scan.internal.inspect.TableNotice;
import org.ellipsa.viewer.internal.task.Failure;

/** The remedies that name a flag, in terms of the window's controls. They go by a notice's code. */
public final class Remedies {
  private static final String GRADIENTS = "File ▸ Open a raw scan with its gradients";

  private static final String REVERSED = "File ▸ Add a reversed scan";

  private static final Map<Notice.Kind, String> BY_KIND =
      Map.ofEntries(
          Map.entry(FileNotice.NO_TABLE, "choose " + GRADIENTS),
          Map.entry(
              FileNotice.UNUSED_ROTATED_DIRECTIONS,
              "if they belong to these images, name them under " + GRADIENTS),
          Map.entry(
              FileNotice.OTHER_ROTATED_DIRECTIONS,
              "if they belong to these images, name them under " + GRADIENTS),
          Map.entry(
              ConventionNotice.UNCONFIRMED_CONVENTION,
              "if the glyphs look wrong, overrule it on the Scan page"),
          Map.entry(ConventionNotice.AUTOMATIC_FOREGROUND, ""),
          Map.entry(ConventionNotice.UNUSED_MAX_B, ""),
          Map.entry(
              ConventionNotice.NOT_TENSORS, "open a tensor image or at least seven raw images"),
          Map.entry(TableNotice.HIGH_SHELLS, "leave them out with Highest b on the Scan page"),
          Map.entry(TableNotice.MAX_B_TOO_LOW, "raise Highest b"),
          Map.entry(ScanNotice.NOT_A_HEAD, "to cut it down, choose a mask on the Scan page"),
          Map.entry(CorrectionNotice.DROPOUT_UNCORRECTED, "turn corrections on"),
          Map.entry(CorrectionNotice.OUTLIERS_UNCORRECTED, "turn corrections on"),
          Map.entry(CorrectionNotice.DRIFT_UNCORRECTED, "turn corrections on"),
          Map.entry(
              SeriesNotice.DISTORTION_REMAINS, "if one was acquired, add it with " + REVERSED),
          Map.entry(
              SeriesNotice.DISTORTIONS_DIFFER,
              "turn corrections on, with a reversed scan if there is one, or open the series apart"),
          Map.entry(ScanNotice.PARTNER_UNUSABLE, "to learn why, add it with " + REVERSED),
          Map.entry(CorrectionNotice.GAIN_UNCORRECTED, "turn corrections on"),
          Map.entry(
              CorrectionNotice.FAINT_SHELL,
              "if the head moved, leave that shell out with Highest b on the Scan page"));

  private Remedies() {}

  /** Each notice once, the most severe first. */
  public static List<Notice> ranked(List<Notice> notices) {
    return notices.stream()
        .map(Remedies::of)
        .distinct()
        .sorted(Comparator.comparing(Notice::severity).reversed())
        .toList();
  }

  static Failure of(Failure failure) {
    FileException refusal = failure.ofFile();
    return refusal == null
        ? failure
        : refusal
            .notice()
            .map(notice -> new FileException(refusal.file(), of(notice)).getMessage())
            .map(sentence -> failure.reworded(any -> sentence))
            .orElse(failure);
  }

  private static Notice of(Notice notice) {
    return BY_KIND.entrySet().stream()
        .filter(entry -> notice.is(entry.getKey()))
        .findFirst()
        .map(entry -> notice.withRemedy(entry.getValue()))
        .orElse(notice);
  }
}
