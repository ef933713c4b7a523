package org.ellipsa.correct.internal.series;

import static org.ellipsa.correct.SeriesNotice.SERIES_JOINED;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.resample.ResampledImages;
import org.ellipsa.correct.internal.resample.Warp;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Resamples the fitted series onto the first one's grid, and makes one scan of them. */
public final class Joining {
  /**
   * A series that was squeezed to under this share of another's Jacobian has lost detail that no
   * interpolation gives back, and is left out there. Squeezed less, it is still worth more than it
   * blurs, since its signal was piled up above the noise.
   */
  private static final float SQUEEZED = 0.25f;

  private final List<Member> members;
  private final Placements placements;
  private final Workers workers;
  private final List<Notice> notices = new ArrayList<>();

  public Joining(List<Member> members, Placements placements, Workers workers) {
    this.members = members;
    this.placements = placements;
    this.workers = workers;
  }

  /** What {@link #run} did and found. */
  public List<Notice> notices() {
    return List.copyOf(notices);
  }

  /** Makes the scan, in the arrays of the series if {@code inPlace} is set. */
  public DiffusionImages run(Mask tissue, boolean inPlace, Progress progress) {
    Member first = members.get(0);
    List<ResampledImages> parts = new ArrayList<>();
    double count = members.size();
    for (Member member : members) {
      Progress stage = progress.stage(parts.size() / count, (parts.size() + 1) / count);
      Warp warp = placements.warp(member);
      ResampledImages part = member.resampler().run(warp, parts.isEmpty(), tissue, inPlace, stage);
      if (!parts.isEmpty()) {
        SeriesScaling scaling = new SeriesScaling(first, member, placements);
        scaling.factors().ifPresent(factors -> part.multiply(factors, inPlace, workers));
        notices.add(joined(member, warp, scaling.factor()));
        scaling.notice().ifPresent(notices::add);
      }
      parts.add(part);
    }
    if (parts.size() == 1) {
      parts.get(0).leaveOutDoubtful(workers);
      return first.series().images().with(parts.get(0).images(), parts.get(0).table());
    }
    ResampledImages all = ResampledImages.joined(parts);
    all.leaveOutDoubtful(workers);
    if (placements.field().isPresent()) {
      all.leaveOut(squeezed(), workers);
    }
    return new DiffusionImages(first.grid(), all.images(), all.table())
        .inSeries(parts.stream().mapToInt(part -> part.table().size()).toArray());
  }

  /**
   * By image, where another series shows the tissue far better. That series must have the same
   * b-value, or the shells in the fit, and with them the tensor, would change from place to place.
   */
  private BitSet[] squeezed() {
    List<float[]> jacobians = members.stream().map(m -> placements.warp(m).jacobian()).toList();
    List<BitSet> unwanted = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      float[] own = jacobians.get(i);
      List<BitSet> against = jacobians.stream().map(other -> squeezed(own, other)).toList();
      Member member = members.get(i);
      for (int image = 0; image < member.table().size(); image++) {
        BitSet voxels = new BitSet();
        for (int j = 0; j < members.size() && placements.warp(member).hasField(); j++) {
          if (hasAlike(members.get(j).table(), member.table(), image)) {
            voxels.or(against.get(j));
          }
        }
        unwanted.add(voxels);
      }
    }
    return unwanted.toArray(BitSet[]::new);
  }

  private static BitSet squeezed(float[] own, float[] other) {
    BitSet voxels = new BitSet();
    for (int voxel = 0; voxel < own.length; voxel++) {
      if (own[voxel] < SQUEEZED * other[voxel]) {
        voxels.set(voxel);
      }
    }
    return voxels;
  }

  private static boolean hasAlike(GradientTable others, GradientTable table, int image) {
    return IntStream.range(0, others.size())
        .anyMatch(
            other ->
                table.isUnweighted(image)
                    ? others.isUnweighted(other)
                    : Shells.areAlike(table.bValue(image), others.bValue(other)));
  }

  private Notice joined(Member member, Warp warp, double factor) {
    int count = member.table().size();
    double moved = members.get(0).displacement(warp.motion());
    List<String> changes = new ArrayList<>();
    if (moved > 0) {
      changes.add("moved back by " + Placements.millimetres(moved) + " mm");
    }
    if (factor != 1) {
      changes.add(String.format(Locale.ROOT, "scaled by %.3g", factor));
    }
    return SERIES_JOINED.of(
        "Joined "
            + member.series().name()
            + " to the scan: "
            + count
            + (count == 1 ? " image" : " images")
            + (changes.isEmpty() ? "" : ", " + String.join(" and ", changes)));
  }
}
