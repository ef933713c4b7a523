package org.ellipsa.correct.internal.series;

import static org.ellipsa.correct.SeriesNotice.ECHO_TIMES_DIFFER;
import static org.ellipsa.correct.SeriesNotice.SERIES_NOT_COMPARED;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.ellipsa.correct.internal.susceptibility.ImagePair;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Brings a series to the brightness of the first: by one factor, or, if their echo times differ so
 * that T2 weights each tissue differently, by the ratio of their b = 0 images in each voxel.
 */
final class SeriesScaling {
  /** In seconds. A millisecond changes white matter against fluid by 1.4 %. */
  private static final double SAME_ECHO = 0.00105;

  /** A factor nearer to 1 than this is within the error of its estimate from b = 0. */
  private static final double NEGLIGIBLE = 0.003;

  /** The same for an estimate from a shell, whose directions differ between the series. */
  private static final double NEGLIGIBLE_IN_A_SHELL = 0.03;

  /** As a share of the head's signal. Under it, a ratio is noise and the common factor serves. */
  private static final double AIR = 0.05;

  private static final double TISSUE = 0.4;

  private final Member first;
  private final Member member;
  private final SharedContrasts contrasts;
  private final float[] one;
  private final float[] other;
  private final double factor;

  SeriesScaling(Member first, Member member, Placements placements) {
    this.first = first;
    this.member = member;
    contrasts = placements.pairing(member).contrasts();
    boolean none = contrasts.isEmpty();
    one = none ? new float[0] : placements.warp(first).unwarp(contrasts.first().get(0));
    other = none ? one : placements.warp(member).unwarp(contrasts.second().get(0));
    double ratio = medianRatio(one, other);
    double least = contrasts.hasUnweighted() ? NEGLIGIBLE : NEGLIGIBLE_IN_A_SHELL;
    factor = Math.abs(ratio - 1) < least ? 1 : ratio;
  }

  /** The median of one image over another on its grid, in the tissue; 1 if there is none. */
  static double medianRatio(float[] one, float[] other) {
    double least = TISSUE * ImagePair.level(one);
    float[] ratios = new float[one.length];
    int count = 0;
    for (int voxel = 0; voxel < one.length; voxel++) {
      if (one[voxel] > least && other[voxel] > 0) {
        ratios[count++] = one[voxel] / other[voxel];
      }
    }
    return count == 0 ? 1 : OrderStatistics.median(Arrays.copyOf(ratios, count));
  }

  /** The common factor. */
  double factor() {
    return factor;
  }

  /** By voxel of the result, what to multiply the series by; empty if that is 1 everywhere. */
  Optional<float[]> factors() {
    boolean byVoxel = echoTimesDiffer() && contrasts.hasUnweighted();
    if (factor == 1 && !byVoxel) {
      return Optional.empty();
    }
    float[] factors = new float[one.length];
    double air = AIR * ImagePair.level(one);
    for (int voxel = 0; voxel < factors.length; voxel++) {
      boolean known = byVoxel && one[voxel] > air && factor * other[voxel] > air;
      factors[voxel] = known ? one[voxel] / other[voxel] : (float) factor;
    }
    return Optional.of(factors);
  }

  Optional<Notice> notice() {
    String names = first.series().name() + " and " + member.series().name();
    if (echoTimesDiffer()) {
      String finding =
          String.format(
              Locale.ROOT,
              "%s have echo times of %.0f and %.0f ms, ",
              names,
              1000 * echoTime(first),
              1000 * echoTime(member));
      return Optional.of(
          contrasts.hasUnweighted() && hasUnweighted(first)
              ? ECHO_TIMES_DIFFER.of(
                  finding + "so each was scaled by its own b = 0 images",
                  "compare the result only with scans of the same protocol")
              : ECHO_TIMES_DIFFER.of(
                  finding + "and not both have a b = 0 image to scale by, so diffusivity is biased",
                  "give a b = 0 image of each echo time"));
    }
    return contrasts.isEmpty()
        ? Optional.of(
            SERIES_NOT_COMPARED.of(
                names + " share no b-value, so they were taken to be equally bright",
                "check that the scanner did not rescale between them, which would bias diffusivity"))
        : Optional.empty();
  }

  private boolean echoTimesDiffer() {
    return Math.abs(echoTime(first) - echoTime(member)) > SAME_ECHO;
  }

  private static boolean hasUnweighted(Member member) {
    return Arrays.stream(member.artefacts().head().images()).anyMatch(member.table()::isUnweighted);
  }

  private static double echoTime(Member member) {
    return member.series().protocol().echoTime().orElse(Double.NaN);
  }
}
