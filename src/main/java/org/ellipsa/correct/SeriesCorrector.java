package org.ellipsa.correct;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ellipsa.correct.internal.series.Joining;
import org.ellipsa.correct.internal.series.Member;
import org.ellipsa.correct.internal.series.Members;
import org.ellipsa.correct.internal.series.MixedPolarity;
import org.ellipsa.correct.internal.series.Pairing;
import org.ellipsa.correct.internal.series.Placements;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Series;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Corrects one or more series of a head and joins them into one scan. It does all that {@link
 * Corrector} does for each, and undoes susceptibility distortion if two have opposite phase
 * encoding. Every image is interpolated once, and the result is the same to the bit for any number
 * of threads.
 */
public final class SeriesCorrector {
  private SeriesCorrector() {}

  /**
   * Corrects and joins series. Whatever the corrections, a series is brought to the position and
   * brightness of the first, since it cannot be fitted with it otherwise.
   *
   * @param fitted at least one; the first gives the grid
   * @param reversed series that serve only to measure the distortion
   * @param tissue the voxels of the first series that will be fitted, which may be all
   * @param inPlace whether the fitted series' arrays are used again, which halves the memory. They
   *     must not be used afterwards, even if the work failed or was cancelled
   * @throws OtherHeadException if a series does not show the head of the first
   * @throws IllegalArgumentException if there is no series, or the mask is on another grid
   */
  public static JoinedSeries correct(
      List<Series> fitted,
      List<Series> reversed,
      Mask tissue,
      Corrections corrections,
      boolean inPlace,
      Workers workers,
      Progress progress) {
    if (fitted.isEmpty() || !tissue.grid().matches(fitted.get(0).images().grid())) {
      throw new IllegalArgumentException("There must be a first series, on the mask's grid.");
    }
    progress.report(0);
    double estimated = fitted.size() + reversed.size() > 1 ? 0.5 : 0.65;
    Members members =
        new Members(fitted, reversed, corrections, inPlace, workers, progress.stage(0, estimated));
    Placements placements =
        new Placements(
            members.all(),
            corrections,
            member -> new OtherHeadException(member.input(), member.series().name()),
            workers,
            progress.stage(estimated, 0.65));
    List<CorrectionReport> reports = new ArrayList<>();
    List<Notice> notices = new ArrayList<>();
    for (Member member : members.fitted()) {
      Set<Correction> also = EnumSet.noneOf(Correction.class);
      placements.field().ifPresent(field -> also.add(Correction.SUSCEPTIBILITY));
      if (members.isUnrung(member)) {
        also.add(Correction.GIBBS);
      }
      CorrectionReport report =
          new CorrectionReport(corrections, member.artefacts(), also, List.of());
      reports.add(report);
      report.findings().forEach(notice -> notices.add(members.about(member, notice)));
    }
    notices.addAll(members.notices());
    notices.addAll(placements.notices());
    Distortion distortion = placements.field().map(Distortion::new).orElse(null);
    boolean unchanged = reports.size() == 1 && reports.get(0).applied().isEmpty();
    DiffusionImages images = fitted.get(0).images();
    if (!unchanged) {
      Joining joining = new Joining(members.fitted(), placements, workers);
      images = joining.run(tissue, inPlace, progress.stage(0.65, 1));
      notices.addAll(joining.notices());
    }
    progress.report(1);
    return new JoinedSeries(images, unchanged, reports, distortion, notices);
  }

  /**
   * Tells from the images of two series how their phase encoding compares. The headers decide only
   * what the images leave open. It costs a fraction of a correction.
   */
  public static Polarity compare(Series first, Series second, Workers workers) {
    return Pairing.of(
            Member.uncorrected(first, workers), Member.uncorrected(second, workers), workers)
        .polarity();
  }

  /** As {@link Corrector#screen}, and also warns of both polarities in one series. */
  public static List<Notice> screen(Series series, Workers workers) {
    return MixedPolarity.find(series, workers)
        .map(mixed -> List.of(mixed.uncorrected()))
        .orElseGet(() -> Corrector.screen(series.images(), workers));
  }
}
