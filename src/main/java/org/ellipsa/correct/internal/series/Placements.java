package org.ellipsa.correct.internal.series;

import static org.ellipsa.correct.SeriesNotice.DISTORTIONS_DIFFER;
import static org.ellipsa.correct.SeriesNotice.DISTORTION_CORRECTED;
import static org.ellipsa.correct.SeriesNotice.DISTORTION_REMAINS;
import static org.ellipsa.correct.SeriesNotice.NOT_REVERSED;
import static org.ellipsa.correct.SeriesNotice.POLARITY_CONTRADICTED;
import static org.ellipsa.correct.SeriesNotice.READOUT_IMPLAUSIBLE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.Polarity;
import org.ellipsa.correct.internal.resample.Warp;
import org.ellipsa.correct.internal.susceptibility.PairFit;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;
import org.jspecify.annotations.Nullable;

/** Finds the warp of every series into the first, with a field if any is opposite to it. */
public final class Placements {
  /** In voxels. A smaller motion between series is not worth the blur of an interpolation. */
  private static final double STILL = 0.05;

  /** The same limit if motion is not among the corrections. */
  private static final double TOLERATED = 0.5;

  private final Member first;
  private final Corrections corrections;
  private final Map<Member, Pairing> pairings = new LinkedHashMap<>();
  private final Map<Member, Warp> warps = new HashMap<>();
  private final List<Notice> notices = new ArrayList<>();
  private final @Nullable FieldMap field;

  /**
   * Places series.
   *
   * @param refusal makes what is thrown for a series of another head
   */
  public Placements(
      List<Member> members,
      Corrections corrections,
      Function<Member, RuntimeException> refusal,
      Workers workers,
      Progress progress) {
    this.corrections = corrections;
    first = members.get(0);
    for (Member member : members.subList(1, members.size())) {
      progress.report(0.4 * pairings.size() / (members.size() - 1));
      Pairing pairing = Pairing.of(first, member, workers);
      if (pairing.polarity() == Polarity.OTHER_HEAD) {
        throw refusal.apply(member);
      }
      pairings.put(member, pairing);
      lendUnweighted(member, pairing);
    }
    Member partner = partner().orElse(null);
    if (partner == null) {
      field = null;
      placeRigidly();
    } else {
      field = new FieldMap(first, pairing(partner), workers, progress.stage(0.4, 1));
      placeBy(field, partner);
    }
    pairings.forEach(this::remark);
  }

  /** Empty if no distortion is corrected. */
  public Optional<FieldMap> field() {
    return Optional.ofNullable(field);
  }

  public List<Notice> notices() {
    return List.copyOf(notices);
  }

  /** Of a fitted series. */
  Warp warp(Member member) {
    return Objects.requireNonNull(warps.get(member));
  }

  /** Of any series but the first. */
  Pairing pairing(Member member) {
    return Objects.requireNonNull(pairings.get(member));
  }

  /** A first series without a b = 0 image can then be compared with a reversed one. */
  private void lendUnweighted(Member member, Pairing pairing) {
    if (first.unweighted().isEmpty() && pairing.polarity() == Polarity.ALIKE) {
      Warp warp = Warp.rigid(first.grid(), pairing.headers().motion());
      member.unweighted().ifPresent(image -> first.borrow(FieldMap.finite(warp.unwarp(image))));
    }
  }

  /** The opposite series that shares most with the first; of equals, the earliest. */
  private Optional<Member> partner() {
    return pairings.keySet().stream()
        .filter(member -> corrections.includes(Correction.SUSCEPTIBILITY))
        .filter(member -> pairing(member).polarity() == Polarity.OPPOSITE)
        .filter(member -> pairing(member).fit().isPresent())
        .max(Comparator.comparingInt(member -> pairing(member).contrasts().first().size()));
  }

  private void placeBy(FieldMap map, Member partner) {
    warps.put(first, map.ofFirst());
    pairings.forEach(
        (member, pairing) -> {
          if (member.isFitted()) {
            warps.put(member, member.equals(partner) ? map.ofPartner() : map.of(pairing));
          }
        });
    notices.add(
        DISTORTION_CORRECTED.of(
            String.format(
                Locale.ROOT,
                "Corrected susceptibility distortion, measured against %s: 5 %% of the head was"
                    + " displaced by %s mm or more",
                partner.series().name(),
                millimetres(OrderStatistics.of(map.sizesInHead(), 0.95)))));
    if (pairing(partner).headers().isRatioImplausible(map.axis())) {
      notices.add(
          READOUT_IMPLAUSIBLE.of(
              "The readout times of "
                  + names(partner)
                  + " are too far apart to be right, and were taken to be equal",
              "check that TotalReadoutTime is in seconds in both JSON files"));
    }
  }

  private void placeRigidly() {
    Grid grid = first.grid();
    warps.put(first, Warp.rigid(grid, Affine.IDENTITY));
    double least =
        first.voxelSize() * (corrections.includes(Correction.MOTION) ? STILL : TOLERATED);
    pairings.forEach(
        (member, pairing) -> {
          Affine motion = pairing.headers().motion();
          PairFit fit = pairing.fit().orElse(null);
          if (fit != null && member.isFitted() && pairing.polarity() != Polarity.OPPOSITE) {
            fit.refine(Progress.NONE);
            motion = fit.motion();
          }
          warps.put(
              member,
              Warp.rigid(grid, first.displacement(motion) < least ? Affine.IDENTITY : motion));
        });
    boolean explained = pairings.keySet().stream().anyMatch(member -> !member.isFitted());
    if (corrections.includes(Correction.SUSCEPTIBILITY) && !explained) {
      notices.add(
          DISTORTION_REMAINS.of(
              "Susceptibility distortion remains, since there is no series of opposite phase"
                  + " encoding",
              "if one was acquired, give it with --reversed"));
    }
  }

  private void remark(Member member, Pairing pairing) {
    Polarity polarity = pairing.polarity();
    if (!member.isFitted() && field == null) {
      notices.add(
          NOT_REVERSED.of(
              "Susceptibility distortion remains, since " + whyUseless(member, pairing),
              "give a b = 0 image or a scan whose phase encoding is reversed"));
    } else if (pairing.contradictsHeaders()) {
      notices.add(
          POLARITY_CONTRADICTED.of(
              "The images of "
                  + names(member)
                  + (polarity == Polarity.OPPOSITE ? " show" : " do not show")
                  + " opposite phase encoding, against their headers, and were followed",
              "check PhaseEncodingDirection in their JSON files"));
    }
    boolean unwarped = field != null && warps.containsKey(member) && warp(member).hasField();
    if (member.isFitted() && !unwarped && (polarity != Polarity.ALIKE || field != null)) {
      boolean measurable = polarity == Polarity.OPPOSITE && pairing.fit().isPresent();
      notices.add(
          DISTORTIONS_DIFFER.of(
              names(member)
                  + " are distorted differently and were fitted together as they are, which"
                  + " blurs the tensors",
              measurable
                  ? "add susceptibility to --corrections"
                  : "fit them apart, or add a b = 0 image of each polarity"));
    }
  }

  private String whyUseless(Member member, Pairing pairing) {
    String name = member.series().name();
    if (pairing.contrasts().isEmpty()) {
      return name + " shares no b-value with the scan";
    }
    return pairing.polarity() == Polarity.ALIKE
        ? "the images of " + name + " are distorted just as the scan is"
        : "the images of " + name + " do not show the opposite phase encoding";
  }

  private String names(Member member) {
    return first.series().name() + " and " + member.series().name();
  }

  /** With two digits, whether of a mouse or of a man. */
  static String millimetres(double length) {
    return String.format(Locale.ROOT, length < 1 ? "%.2f" : length < 10 ? "%.1f" : "%.0f", length);
  }
}
