package org.ellipsa.correct.internal.series;

import static org.ellipsa.correct.SeriesNotice.DISTORTIONS_DIFFER;
import static org.ellipsa.correct.SeriesNotice.POLARITIES_SPLIT;

import java.util.ArrayList;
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
 * two that differ most are compared. Each image then goes with the polarity whose outline it
 * shares, or, if it is too faint to tell, with the run of weighted images around it.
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

  /** A weighted image lies 0.4 to 0.8 of the way from the middle to its own polarity's b = 0. */
  private static final double CLEAR = 0.2;

  /** A name lists so many ranges of images, and the last. */
  private static final int LISTED = 3;

  private final Series series;
  private final boolean clear;
  private final int[] own;
  private final int[] opposite;

  private MixedPolarity(Series series, boolean[] sides, boolean clear) {
    this.clear = clear;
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
    boolean clear = true;
    for (int[] run : runs(table)) {
      double ofRun = side(outline(images, run), first, second);
      for (int image : run) {
        double own = side(outline(images, image), first, second);
        double side = Math.abs(own) > CLEAR ? own : ofRun;
        // A blank image gives NaN, and may go with either.
        clear &= Double.isNaN(own) || Math.abs(side) > CLEAR;
        sides[image] = side > 0;
      }
    }
    return Optional.of(new MixedPolarity(series, sides, clear));
  }

  /** −1 for the outline of the first polarity, 1 for that of the second, and 0 midway. */
  private static double side(float[] outline, float[] first, float[] second) {
    double one = correlation(outline, first);
    double other = correlation(outline, second);
    double between = correlation(first, second);
    return (other - one) / (other + one) * (1 + between) / (1 - between);
  }

  /** Whether every image's polarity could be told. If not, the file must not be split. */
  boolean isClear() {
    return clear;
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
    if (!clear) {
      return DISTORTIONS_DIFFER.of(
          "The b = 0 images have both polarities of phase encoding, but that of some other images"
              + " cannot be told, so all were fitted together as they are",
          "give each polarity in a file of its own, the second with --with");
    }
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
    if (ranges.size() > LISTED + 1) {
      ranges.subList(LISTED, ranges.size() - 1).clear();
      ranges.add(LISTED, "…");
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
