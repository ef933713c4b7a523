package org.ellipsa.correct;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.ellipsa.correct.internal.estimate.Artefacts;
import org.ellipsa.correct.internal.gibbs.Unringing;
import org.ellipsa.correct.internal.resample.SeriesResampler;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.dwi.Series;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Undoes what went wrong while a scan was made. The result is the same to the bit for any number of
 * threads. Beside the input, the work needs memory for one more copy of the images, and for about
 * five images on each thread.
 */
public final class Corrector {
  private Corrector() {}

  /**
   * Corrects a scan. The input is never changed.
   *
   * @param tissue the voxels that will be fitted, which may be all. The artefacts are measured on
   *     the whole head whatever it is; air outside it is interpolated more coarsely
   * @param phaseAxis the voxel axis of phase encoding, 0 to 2; if empty, it is found from the data
   * @throws IllegalArgumentException if the mask is on another grid, or there is no such axis
   */
  public static CorrectedImages correct(
      DiffusionImages scan,
      Mask tissue,
      Corrections corrections,
      OptionalInt phaseAxis,
      Workers workers,
      Progress progress) {
    return run(scan, tissue, corrections, phaseAxis, false, workers, progress);
  }

  /**
   * As {@link #correct}, but in half the memory: the corrected values take the place of the
   * input's. The input must not be used afterwards, even if the work failed or was cancelled.
   */
  public static CorrectedImages correctInPlace(
      DiffusionImages scan,
      Mask tissue,
      Corrections corrections,
      OptionalInt phaseAxis,
      Workers workers,
      Progress progress) {
    return run(scan, tissue, corrections, phaseAxis, true, workers, progress);
  }

  private static CorrectedImages run(
      DiffusionImages scan,
      Mask tissue,
      Corrections corrections,
      OptionalInt phaseAxis,
      boolean inPlace,
      Workers workers,
      Progress progress) {
    if (!tissue.grid().matches(scan.grid())) {
      throw new IllegalArgumentException("The mask is on another grid than the images.");
    }
    if (phaseAxis.orElse(0) < 0 || phaseAxis.orElse(0) > 2) {
      throw new IllegalArgumentException("The phase-encoding axis must be 0, 1 or 2.");
    }
    progress.report(0);
    Set<Correction> also = EnumSet.noneOf(Correction.class);
    List<Notice> notices = new ArrayList<>();
    DiffusionImages smooth = scan;
    if (corrections.includes(Correction.GIBBS)) {
      Unringing unringing = new Unringing(new Series("", scan, Protocol.UNKNOWN), workers);
      smooth = unringing.run(inPlace, progress.stage(0, 0));
      notices.addAll(unringing.notices());
      if (unringing.isPossible()) {
        also.add(Correction.GIBBS);
      }
    }
    Artefacts artefacts =
        Artefacts.estimate(smooth, corrections, phaseAxis, workers, progress.stage(0, 0.65));
    CorrectionReport report = new CorrectionReport(corrections, artefacts, also, notices);
    DiffusionImages corrected =
        report.applied().isEmpty()
            ? scan
            : new SeriesResampler(artefacts, workers).run(tissue, inPlace, progress.stage(0.65, 1));
    progress.report(1);
    return new CorrectedImages(corrected, report);
  }

  /**
   * Looks for slice dropout, gross outliers, runs of different gain and drift, in about the time of
   * a fit, and corrects nothing. It does not look for motion.
   *
   * @return a warning for each kind that was found
   */
  public static List<Notice> screen(DiffusionImages scan, Workers workers) {
    return new SignalFindings(
            new CorrectionReport(Corrections.NONE, Artefacts.screen(scan, workers)))
        .uncorrected();
  }

  /** The sentences of {@link #screen}. */
  public static List<String> inspect(DiffusionImages scan, Workers workers) {
    return Notice.warnings(screen(scan, workers));
  }
}
