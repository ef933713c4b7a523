package org.ellipsa.viewer.internal.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Verdict;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.dialogs.BarMessage;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the open scan's quality.
 *
 * @param notices in the window's words, the most severe first
 * @param complete false until a raw scan's images have been searched for artefacts
 */
public record Assessment(@Nullable OpenScan scan, List<Notice> notices, boolean complete) {
  static final Assessment NONE = new Assessment(null, List.of(), false);

  /** What only the window can tell. */
  enum WindowNotice implements Notice.Kind {
    /** Corrections were turned off after they had found the images displaced. */
    MOTION_LEFT_IN;

    @Override
    public Notice.Severity severity() {
      return Notice.Severity.WARNING;
    }
  }

  static Assessment of(OpenScan scan, boolean complete) {
    return new Assessment(scan, Remedies.ranked(scan.result().notices()), complete);
  }

  /** For a plain fit: a scan is no better for having its corrections turned off. */
  Assessment knowing(CorrectionReport report) {
    List<Notice> all = new ArrayList<>();
    report.findings().stream()
        .filter(notice -> notice.severity() == Notice.Severity.SERIOUS)
        .forEach(all::add);
    if (report.applied().contains(Correction.MOTION)
        || report.applied().contains(Correction.EDDY)) {
      all.add(
          WindowNotice.MOTION_LEFT_IN.of(
              "Corrections are off, though the images are displaced by up to "
                  + Numbers.fixed(
                      Math.max(report.largestDisplacement(), report.largestEddyDisplacement()), 1)
                  + " mm",
              "no filter undoes that"));
    }
    all.addAll(notices);
    return new Assessment(scan, Remedies.ranked(all), complete);
  }

  public Verdict verdict() {
    return Verdict.of(notices);
  }

  /** The plain answer, as in "Usable with care"; empty for stored tensors with no known fault. */
  public String answer() {
    if (scan == null || (!scan.isRaw() && verdict().reasons().isEmpty())) {
      return "";
    }
    return complete ? Controls.capitalised(verdict().level()) : "Not checked yet";
  }

  /** How grave the answer is: a doubt does not count. */
  public Notice.Severity severity() {
    return verdict().reasons().stream()
        .map(Notice::severity)
        .findFirst()
        .orElse(Notice.Severity.NOTE);
  }

  /** What the bar over the panes says; null if there is nothing to say. */
  public @Nullable BarMessage message() {
    if (scan == null) {
      return null;
    }
    List<String> sentences = new ArrayList<>(Notice.warnings(notices));
    if (scan.result().history().isFiltered()) {
      sentences.add(0, "Filtering this file again blurs it further; start from the original scan.");
      Notice.Severity severity = Collections.max(List.of(severity(), Notice.Severity.WARNING));
      return new BarMessage(true, severity, "Already filtered", sentences);
    }
    if (sentences.isEmpty() && scan.isRaw()) {
      sentences.add(
          complete ? ScanText.corrected(scan.scan()) : "The plain fit is shown meanwhile.");
    }
    boolean doubtful = !scan.isRaw() && severity() == Notice.Severity.NOTE;
    return sentences.isEmpty()
        ? null
        : new BarMessage(
            true, doubtful ? Notice.Severity.WARNING : severity(), answer(), sentences);
  }
}
