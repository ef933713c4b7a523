package org.ellipsa.scan;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.ellipsa.correct.CorrectedImages;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.Corrector;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.FileException;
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
 */
record Correcting(
    Corrections requested, @Nullable CorrectedImages corrected, List<Notice> notices) {
  static final Correcting NOT_YET = new Correcting(Corrections.NONE, null, List.of());

  /** For each voxel, beside the images: the tensors before and after, and their masks. */
  private static final int GRID_BYTES = 70;

  /** The least that a filter takes for a voxel of tissue. It would run out only after the wait. */
  private static final int TISSUE_BYTES = 250;

  static Correcting of(
      Inspection input, Corrections wanted, boolean inPlace, Workers workers, Progress progress)
      throws FileException {
    Inspection.Raw raw = input.raw();
    boolean none = wanted.equals(Corrections.NONE);
    if (raw == null) {
      Notice notice =
          ScanNotice.NO_IMAGES_TO_CORRECT.of(
              "The file holds tensors, and only raw images can be corrected");
      return new Correcting(
          wanted, null, none || wanted.isAutomatic() ? List.of() : List.of(notice));
    }
    // Against a wrong table, sound images pass for artefacts.
    if (raw.check().failed() && (none || wanted.isAutomatic())) {
      Notice notice =
          ScanNotice.NOT_CORRECTED.of(
              "Nothing was corrected, since the table does not fit the images");
      return new Correcting(wanted, null, none ? List.of() : List.of(notice));
    }
    DiffusionImages images = raw.series().images();
    if (none) {
      return new Correcting(wanted, null, Corrector.screen(images, workers));
    }
    Mask tissue = input.reading().tissue();
    long needed =
        ((inPlace ? 1L : 2L) * Float.BYTES * images.count() + GRID_BYTES)
                * images.grid().voxelCount()
            + (long) TISSUE_BYTES * tissue.count();
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw new FileException(input.origin().path(), Faults.outOfMemory());
    }
    try {
      OptionalInt axis =
          raw.series().protocol().phaseEncoding().stream()
              .mapToInt(PhaseEncoding::axis)
              .findFirst();
      CorrectedImages corrected =
          inPlace
              ? Corrector.correctInPlace(images, tissue, wanted, axis, workers, progress)
              : Corrector.correct(images, tissue, wanted, axis, workers, progress);
      return new Correcting(wanted, corrected, corrected.report().findings());
    } catch (OutOfMemoryError e) {
      throw new FileException(input.origin().path(), Faults.outOfMemory());
    }
  }

  /** Stored tensors keep the corrections that their own history has. */
  History addedTo(History history, boolean isRaw) {
    Map<String, Object> record =
        corrected == null
            ? CorrectionRecord.of(requested)
            : CorrectionRecord.of(corrected.report());
    return (isRaw ? history.and(History.Step.of(History.CORRECT, record)) : history)
        .noting(notices);
  }
}
