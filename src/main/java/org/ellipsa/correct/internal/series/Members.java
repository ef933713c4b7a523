package org.ellipsa.correct.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.internal.gibbs.Unringing;
import org.ellipsa.correct.internal.susceptibility.ImagePair;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.Series;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Makes each series ready by itself: splits its polarities, unrings it, estimates its artefacts.
 */
public final class Members {
  /** What bears on a mean image. A reversed series is spared the rest. */
  private static final List<Correction> OF_A_MEAN =
      List.of(Correction.MOTION, Correction.EDDY, Correction.SLICES);

  /**
   * A scan without its table passes for all b = 0. Those that are have this share of the signal.
   */
  private static final double UNWEIGHTED = 0.7;

  private final Corrections corrections;
  private final boolean inPlace;
  private final Workers workers;
  private final List<Member> all = new ArrayList<>();
  private final List<Member> unrung = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  /** The reversed series are left out unless susceptibility is among the corrections. */
  public Members(
      List<Series> fitted,
      List<Series> reversed,
      Corrections corrections,
      boolean inPlace,
      Workers workers,
      Progress progress) {
    this.corrections = corrections;
    this.inPlace = inPlace;
    this.workers = workers;
    boolean unwarps = corrections.includes(Correction.SUSCEPTIBILITY);
    double count = fitted.size() + (unwarps ? reversed.size() : 0);
    for (int input = 0; input < count; input++) {
      Progress stage = progress.stage(input / count, (input + 1) / count);
      if (input >= fitted.size()) {
        // Other tools take the b = 0 images of both polarities in one file.
        Series useful = useful(reversed.get(input - fitted.size()));
        for (Series part :
            MixedPolarity.find(useful, workers).map(MixedPolarity::parts).orElse(List.of(useful))) {
          all.add(new Member(part, input, false, ofAMean(), workers, stage));
        }
        continue;
      }
      Series series = fitted.get(input);
      Optional<MixedPolarity> mixed = MixedPolarity.find(series, workers);
      boolean splits = unwarps && mixed.filter(MixedPolarity::isClear).isPresent();
      if (mixed.isPresent()) {
        Notice notice = splits ? mixed.orElseThrow().split() : mixed.orElseThrow().uncorrected();
        notices.add(fitted.size() > 1 ? notice.about(series.name()) : notice);
      }
      List<Series> parts =
          mixed.filter(any -> splits).map(MixedPolarity::parts).orElse(List.of(series));
      for (int part = 0; part < parts.size(); part++) {
        double share = 1.0 / parts.size();
        addFitted(parts.get(part), input, stage.stage(part * share, (part + 1) * share));
      }
    }
  }

  /** The fitted series, then the reversed ones. */
  public List<Member> all() {
    return List.copyOf(all);
  }

  public List<Member> fitted() {
    return all.stream().filter(Member::isFitted).toList();
  }

  public boolean isUnrung(Member member) {
    return unrung.contains(member);
  }

  public List<Notice> notices() {
    return notices.stream().distinct().toList();
  }

  /** A notice of one series, which names it if there are several. */
  public Notice about(Member member, Notice notice) {
    return fitted().size() > 1 ? notice.about(member.series().name()) : notice;
  }

  private void addFitted(Series series, int input, Progress progress) {
    if (!corrections.includes(Correction.GIBBS)) {
      all.add(new Member(series, input, true, corrections, workers, progress));
      return;
    }
    Unringing unringing = new Unringing(series, workers);
    Series smooth = series.with(unringing.run(inPlace, progress.stage(0, 0.6)));
    Member member = new Member(smooth, input, true, corrections, workers, progress.stage(0.6, 1));
    all.add(member);
    notices.addAll(unringing.notices());
    if (unringing.isPossible()) {
      unrung.add(member);
    }
  }

  /** Only a reversed series' b = 0 images, and one shell that the first has too, are of any use. */
  private Series useful(Series series) {
    DiffusionImages images = series.images();
    GradientTable table = images.table();
    Member first = all.get(0);
    int[] shell =
        SharedContrasts.bestShell(first.table(), first.shells(), table, Shells.of(table))
            .map(shared -> shared.second)
            .orElse(new int[0]);
    double[] levels = new double[table.size()];
    workers.forEach(
        levels.length,
        i -> levels[i] = table.isUnweighted(i) ? ImagePair.level(images.image(i)) : 0);
    double least = UNWEIGHTED * Arrays.stream(levels).filter(Double::isFinite).max().orElse(0);
    int[] useful =
        IntStream.range(0, table.size())
            .filter(
                i ->
                    table.isUnweighted(i)
                        ? !(levels[i] < least)
                        : Arrays.binarySearch(shell, i) >= 0)
            .toArray();
    return useful.length > 0 ? series.with(images.only(useful)) : series;
  }

  private Corrections ofAMean() {
    List<Correction> kinds = OF_A_MEAN.stream().filter(corrections::includes).toList();
    return corrections.isAutomatic() ? Corrections.automatic(kinds) : Corrections.of(kinds);
  }
}
