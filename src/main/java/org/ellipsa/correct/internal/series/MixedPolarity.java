package org.ellipsa.correct.internal.series;

import static org.ellipsa.correct.SeriesNotice.DISTORTIONS_DIFFER;
import static org.ellipsa.correct.SeriesNotice.POLARITIES_SPLIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.correct.Polarity;
import org.ellipsa.correct.internal.susceptibility.ImagePair;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.dwi.Series;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Workers;

/**
 * Series of opposite phase encoding that were joined in one file. Each brings a b = 0 image, so the
 * two that differ most are compared. Each run of weighted images between b = 0 images then goes
 * with the polarity whose outline it shares.
 */
public final class MixedPolarity {
  /** Every image is judged by about this many voxels. */
  private static final int SAMPLE = 20_000;

  /**
   * The b = 0 images of a still head are nearer than this, in 1 − correlation, and opposite ones
   * much further. It only saves the time of a comparison.
   */
  private static final double SUSPICIOUS = 0.008;

  /** Cut off at this share of their level, images of any contrast show mainly the outline. */
  private static final float OUTLINE = 0.6f;

  private final Series series;
  private final int[] own;
  private final int[] opposite;

  private MixedPolarity(Series series, boolean[] sides) {
    this.series = series;
    GradientTable table = series.images().table();
    boolean main =
        sides[
            IntStream.range(0, sides.length)
                .filter(i -> !table.isUnweighted(i))
                .findFirst()
                .orElse(0)];
    own = IntStream.range(0, sides.length).filter(image -> sides[image] == main).toArray();
    opposite = IntStream.range(0, sides.length).filter(image -> sides[image] != main).toArray();
  }

  /** Empty for an ordinary series, which costs little more than a look at its b = 0 images. */
  public static Optional<MixedPolarity> find(Series series, Workers workers) {
    DiffusionImages images = series.images();
    GradientTable table = images.table();
    int[] unweighted = IntStream.range(0, images.count()).filter(table::isUnweighted).toArray();
    if (unweighted.length < 2) {
      return Optional.empty();
    }
    float[] first = outline(images, unweighted[0]);
    int farthest = unweighted[0];
    double least = 1 - SUSPICIOUS;
    for (int image : unweighted) {
      double correlation = correlation(first, outline(images, image));
      if (correlation < least) {
        least = correlation;
        farthest = image;
      }
    }
    if (farthest == unweighted[0] || !areOpposite(series, unweighted[0], farthest, workers)) {
      return Optional.empty();
    }
    float[] second = outline(images, farthest);
    boolean[] sides = new boolean[images.count()];
    for (int[] run : runs(table)) {
      float[] mean = outline(images, run);
      boolean side = correlation(mean, second) > correlation(mean, first);
      Arrays.stream(run).forEach(image -> sides[image] = side);
    }
    return Optional.of(new MixedPolarity(series, sides));
  }

  /** The images that share the polarity of the first weighted one, and then the others. */
  List<Series> parts() {
    Protocol protocol = unsigned(series);
    return List.of(
        new Series(name(own), series.images().only(own), protocol),
        new Series(name(opposite), series.images().only(opposite), protocol));
  }

  Notice split() {
    return POLARITIES_SPLIT.of(finding() + ", so the file was taken as two series");
  }

  /** For a scan that is fitted as it is. */
  public Notice uncorrected() {
    return DISTORTIONS_DIFFER.of(
        finding() + ", and fitting them together as they are blurs the tensors",
        "use --corrections auto");
  }

  private String finding() {
    return name(opposite)
        + (opposite.length == 1 ? " has" : " have")
        + " the opposite phase encoding to the rest";
  }

  /** Such as "Images 1, 22 to 42". */
  private String name(int[] images) {
    List<String> ranges = new ArrayList<>();
    for (int from = 0, to = 1; to <= images.length; to++) {
      if (to == images.length || images[to] != images[to - 1] + 1) {
        int last = series.images().number(images[to - 1]);
        ranges.add((to - from > 1 ? series.images().number(images[from]) + " to " : "") + last);
        from = to;
      }
    }
    return (images.length == 1 ? "Image " : "Images ") + String.join(", ", ranges);
  }

  private static boolean areOpposite(Series series, int one, int other, Workers workers) {
    // One file claims one polarity, so the images must be clear enough to overrule a header.
    Protocol stated = series.protocol().withPhaseEncoding(new PhaseEncoding(likelyAxis(series), 1));
    Member[] both = new Member[2];
    for (int i = 0; i < both.length; i++) {
      DiffusionImages image = series.images().only(new int[] {i == 0 ? one : other});
      both[i] = Member.uncorrected(new Series(series.name(), image, stated), workers);
    }
    return Pairing.nearby(both[0], both[1], workers)
        .filter(pairing -> pairing.polarity() == Polarity.OPPOSITE)
        .isPresent();
  }

  private static int likelyAxis(Series series) {
    int frontToBack = series.images().grid().voxelAxis(1);
    return series.protocol().phaseEncoding().map(PhaseEncoding::axis).orElse(frontToBack);
  }

  /** The file's header speaks for one polarity at most. */
  private static Protocol unsigned(Series series) {
    Protocol protocol = series.protocol();
    return protocol.withPhaseEncoding(
        protocol.phaseEncoding().map(known -> new PhaseEncoding(known.axis(), 0)).orElse(null));
  }

  /** Each b = 0 image by itself, and each run of other images. */
  private static List<int[]> runs(GradientTable table) {
    List<int[]> runs = new ArrayList<>();
    for (int from = 0, to = 1; to <= table.size(); to++) {
      if (to == table.size() || table.isUnweighted(to) || table.isUnweighted(from)) {
        runs.add(IntStream.range(from, to).toArray());
        from = to;
      }
    }
    return runs;
  }

  private static float[] outline(DiffusionImages images, int... run) {
    int count = images.grid().voxelCount();
    float[] sample = new float[Math.min(SAMPLE, count)];
    for (int image : run) {
      float[] values = images.image(image);
      for (int i = 0; i < sample.length; i++) {
        // A prime step falls into no pattern with the rows.
        float value = values[(int) (i * 1_000_003L % count)];
        sample[i] += value > 0 && Float.isFinite(value) ? value : 0;
      }
    }
    float most = OUTLINE * (float) ImagePair.level(sample);
    for (int i = 0; i < sample.length; i++) {
      sample[i] = Math.min(sample[i], most);
    }
    return sample;
  }

  /** NaN if either is blank. */
  private static double correlation(float[] one, float[] other) {
    double[] sums = new double[5];
    for (int i = 0; i < one.length; i++) {
      sums[0] += one[i];
      sums[1] += other[i];
      sums[2] += (double) one[i] * one[i];
      sums[3] += (double) other[i] * other[i];
      sums[4] += (double) one[i] * other[i];
    }
    double count = one.length;
    return (sums[4] - sums[0] * sums[1] / count)
        / Math.sqrt((sums[2] - sums[0] * sums[0] / count) * (sums[3] - sums[1] * sums[1] / count));
  }
}
