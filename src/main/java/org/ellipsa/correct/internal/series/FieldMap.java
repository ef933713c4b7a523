package org.ellipsa.correct.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.correct.Polarity;
import org.ellipsa.correct.internal.resample.Warp;
import org.ellipsa.correct.internal.susceptibility.FieldSettings;
import org.ellipsa.correct.internal.susceptibility.ImagePair;
import org.ellipsa.correct.internal.susceptibility.LevelGrids;
import org.ellipsa.correct.internal.susceptibility.PairFit;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** The displacement of the first series, from a pair, and the warp that it gives any series. */
public final class FieldMap {
  private final Member first;
  private final int axis;
  private final float[] displacement;
  private final Warp ofPartner;
  private final SharedContrasts contrasts;
  private final Workers workers;

  /** Refines the coarse fit of a pairing of opposite series. */
  FieldMap(Member first, Pairing pairing, Workers workers, Progress progress) {
    this.first = first;
    this.workers = workers;
    PairFit fit = pairing.fit().orElseThrow();
    fit.refine(progress);
    axis = fit.axis();
    displacement = fit.displacement();
    contrasts = pairing.contrasts();
    ofPartner = warp(fit.motion(), parallel(pairing.headers(), fit.share()));
  }

  public Grid grid() {
    return first.grid();
  }

  public int axis() {
    return axis;
  }

  /** In mm. Not a copy. */
  public float[] displacement() {
    return displacement;
  }

  /** The size of the displacement in each voxel of the head, where it lies once corrected. */
  public float[] sizesInHead() {
    Grid grid = grid();
    float[] sizes = new float[displacement.length];
    int count = 0;
    for (int voxel = 0; voxel < sizes.length; voxel++) {
      int shift = (int) Math.round(displacement[voxel] / grid.spacing(axis));
      int seen = voxel + shift * grid.stride(axis);
      if (seen >= 0 && seen < sizes.length && first.artefacts().head().mask().contains(seen)) {
        sizes[count++] = Math.abs(displacement[voxel]);
      }
    }
    return Arrays.copyOf(sizes, count);
  }

  /** The first contrast of both polarities, in one pose and brightness, still distorted. */
  public float[][] before() {
    return both(Warp.rigid(grid(), Affine.IDENTITY), Warp.rigid(grid(), ofPartner.motion()));
  }

  /** The same images, corrected. */
  public float[][] after() {
    return both(ofFirst(), ofPartner);
  }

  Warp ofFirst() {
    return warp(Affine.IDENTITY, ImagePair.unit(grid(), axis));
  }

  Warp ofPartner() {
    return ofPartner;
  }

  /**
   * The warp of a series outside the pair. It is corrected by the field and then registered again,
   * along each direction in which it may be distorted, and the one that agrees best is taken.
   */
  Warp of(Pairing pairing) {
    Headers headers = pairing.headers();
    List<double[]> directions = directions(pairing);
    if (pairing.fit().isEmpty()) {
      return warp(headers.motion(), directions.get(0));
    }
    List<ScalarImage> fixed = corrected(pairing.contrasts().first(), ofFirst());
    Grid own = headers.second().images().grid();
    ScalarImage field = new ScalarImage(grid(), displacement);
    float[] there = LevelGrids.sampled(field, own, headers.motion().inverse(), workers);
    record Trial(PairFit fit, Vec3 direction, double detail) {}
    Trial best =
        directions.stream()
            .map(
                direction -> {
                  Warp warp = Warp.rigid(own, Affine.IDENTITY).withField(there, direction);
                  List<ScalarImage> moving = corrected(pairing.contrasts().second(), warp);
                  ImagePair pair = new ImagePair(fixed, moving, FieldSettings.STANDARD, workers);
                  PairFit fit = PairFit.rigid(pair, headers.motion());
                  return new Trial(fit, Vec3.of(direction), fit.agreement().detail());
                })
            .max(Comparator.comparingDouble(Trial::detail))
            .orElseThrow();
    best.fit().refine(Progress.NONE);
    Vec3 along = best.direction();
    return warp(best.fit().motion(), new double[] {along.x(), along.y(), along.z()});
  }

  /** The likeliest first. */
  private List<double[]> directions(Pairing pairing) {
    Headers headers = pairing.headers();
    double ratio = headers.ratio(axis);
    if (pairing.polarity() != Polarity.NEITHER) {
      return List.of(parallel(headers, pairing.polarity() == Polarity.ALIKE ? ratio : -ratio));
    }
    Grid own = headers.second().images().grid();
    int[] axes =
        headers
            .second()
            .protocol()
            .phaseEncoding()
            .map(known -> new int[] {known.axis()})
            .orElseGet(() -> IntStream.range(0, 3).toArray());
    List<double[]> directions = new ArrayList<>();
    directions.add(new double[3]);
    for (int along : axes) {
      directions.add(times(ImagePair.unit(own, along), headers.ratio(axis, along)));
      directions.add(times(ImagePair.unit(own, along), -headers.ratio(axis, along)));
    }
    return directions;
  }

  /** The second series' own axis that lies along the field's, times its share of the field. */
  private double[] parallel(Headers headers, double share) {
    double[] own = ImagePair.unit(headers.second().images().grid(), headers.secondAxis(axis));
    double sense = Affine.dot(own, headers.motion().turn(ImagePair.unit(grid(), axis)));
    return times(own, Math.signum(sense) * share);
  }

  private Warp warp(Affine motion, double[] direction) {
    Warp rigid = Warp.rigid(grid(), motion);
    return Affine.length(direction) > 0 ? rigid.withField(displacement, direction) : rigid;
  }

  private float[][] both(Warp one, Warp other) {
    ScalarImage[] images = {contrasts.first().get(0), contrasts.second().get(0)};
    float[][] both = new float[2][];
    workers.forEach(2, i -> both[i] = finite((i == 0 ? one : other).unwarp(images[i])));
    float gain = (float) SeriesScaling.medianRatio(both[0], both[1]);
    for (int voxel = 0; voxel < both[1].length; voxel++) {
      both[1][voxel] *= gain;
    }
    return both;
  }

  private static List<ScalarImage> corrected(List<ScalarImage> images, Warp warp) {
    return images.stream()
        .map(image -> new ScalarImage(warp.target(), finite(warp.unwarp(image))))
        .toList();
  }

  /** A copy, with zero for what is out of view. */
  static float[] finite(float[] values) {
    float[] copy = new float[values.length];
    for (int voxel = 0; voxel < copy.length; voxel++) {
      copy[voxel] = Float.isNaN(values[voxel]) ? 0 : values[voxel];
    }
    return copy;
  }

  private static double[] times(double[] vector, double factor) {
    return new double[] {factor * vector[0], factor * vector[1], factor * vector[2]};
  }
}
