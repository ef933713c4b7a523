package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.JoinedSeries;
import org.ellipsa.correct.OtherHeadException;
import org.ellipsa.correct.SeriesCorrector;
import org.ellipsa.correct.SeriesNotice;
import org.ellipsa.dwi.Series;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.history.CorrectionRecord;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a scan's correction step.
 *
 * @param corrected null if the corrections did not run
 * @param names of the series behind each of its reports
 */
record Correcting(
    Corrections requested,
    @Nullable JoinedSeries corrected,
    List<String> names,
    List<Notice> notices) {
  static final Correcting NOT_YET = new Correcting(Corrections.NONE, null, List.of(), List.of());

  /** For each voxel, beside the images: the tensors before and after, and their masks. */
  private static final int GRID_BYTES = 70;

  /** The least that a filter takes for a voxel of tissue. It would run out only after the wait. */
  private static final int TISSUE_BYTES = 250;

  static Correcting of(
      Gathering input, Corrections wanted, boolean inPlace, Workers workers, Progress progress)
      throws FileException {
    Inspection.Raw raw = input.first().raw();
    boolean none = wanted.equals(Corrections.NONE);
    List<Notice> notices = new ArrayList<>();
    if (raw == null) {
      if (!none && !wanted.isAutomatic()) {
        notices.add(
            ScanNotice.NO_IMAGES_TO_CORRECT.of(
                "The file holds tensors, and only raw images can be corrected"));
      }
      return new Correcting(wanted, null, List.of(), notices);
    }
    List<Series> fitted = input.fitted();
    List<Series> reversed =
        wanted.includes(Correction.SUSCEPTIBILITY) ? input.reversed() : List.of();
    if (reversed.size() < input.reversed().size()) {
      notices.add(
          ScanNotice.REVERSED_UNUSED.of(
              "The images of opposite phase encoding were not used, since the corrections leave out susceptibility",
              "add it to --corrections"));
    }
    // Against a wrong table, sound images pass for artefacts.
    boolean failed = raw.check().failed();
    if (failed && fitted.size() > 1) {
      throw FileErrors.because(
          input.first().origin().path(),
          "cannot be joined to other series",
          raw.check().notices().get(0).toString());
    }
    if (fitted.size() == 1 && (none || (failed && wanted.isAutomatic()))) {
      if (!failed) {
        notices.addAll(SeriesCorrector.screen(raw.series(), workers));
      } else if (!none) {
        notices.add(
            ScanNotice.NOT_CORRECTED.of(
                "Nothing was corrected, since the table does not fit the images"));
      }
      return new Correcting(wanted, null, List.of(), notices);
    }
    JoinedSeries corrected = run(input, reversed, wanted, inPlace, workers, progress);
    notices.addAll(corrected.notices());
    if (input.first().past().isUndistorted()) {
      notices.removeIf(notice -> notice.is(SeriesNotice.DISTORTION_REMAINS));
    }
    return new Correcting(wanted, corrected, names(fitted, corrected.reports()), notices);
  }

  private static JoinedSeries run(
      Gathering input,
      List<Series> reversed,
      Corrections wanted,
      boolean inPlace,
      Workers workers,
      Progress progress)
      throws FileException {
    Path path = input.first().origin().path();
    Mask tissue = input.first().reading().tissue();
    int images = input.fitted().stream().mapToInt(series -> series.images().count()).sum();
    long needed =
        ((inPlace ? 1L : 2L) * Float.BYTES * images + GRID_BYTES) * tissue.grid().voxelCount()
            + (long) TISSUE_BYTES * tissue.count();
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw new FileException(path, Faults.outOfMemory());
    }
    try {
      return SeriesCorrector.correct(
          input.fitted(), reversed, tissue, wanted, inPlace, workers, progress);
    } catch (OtherHeadException e) {
      FurtherInput other = input.inputOf(e.index());
      String which = other.path().equals(path) ? "(" + other.about().name() + ") " : "";
      throw new FileException(
          other.path(),
          which
              + "does not show the same head as "
              + input.first().origin().name()
              + "; give series of one person and one visit.");
    } catch (OutOfMemoryError e) {
      throw new FileException(path, Faults.outOfMemory());
    }
  }

  /** A file that held both polarities has two reports. */
  private static List<String> names(List<Series> fitted, List<CorrectionReport> reports) {
    List<String> ofImages =
        fitted.stream()
            .flatMap(series -> Collections.nCopies(series.images().count(), series.name()).stream())
            .toList();
    List<String> names = new ArrayList<>();
    int first = 0;
    for (CorrectionReport report : reports) {
      names.add(ofImages.get(first));
      first += report.imageCount();
    }
    return names;
  }

  /** Stored tensors keep the corrections that their own history has. */
  History addedTo(History history, boolean isRaw) {
    Map<String, Object> record =
        corrected == null ? CorrectionRecord.of(requested) : CorrectionRecord.of(corrected);
    return (isRaw ? history.and(History.Step.of(History.CORRECT, record)) : history)
        .noting(notices);
  }
}
