package org.ellipsa.measure.internal.heldout;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Result;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Cross-validates filters on a raw scan, by how well they predict directions that were hidden from
 * them. The gain is the plain fit's squared error in the tensors' shape over the filter's: 2 is
 * worth a scan twice as long, and under 1 is harm. Any thread may use it.
 */
public final class HeldOutGain {
  /** With fewer, the noise of the hidden images does not average out. */
  private static final int FEWEST_VOXELS = 300;

  /** A gain within this of 1 is told as no change, since the measure is no more exact. */
  private static final double NO_CHANGE = 0.05;

  private final HeldOut heldOut;
  private final Denoiser whole;

  /** That of the whole scan, of which a large one is scored on the middle slices only. */
  private final Denoiser resolver;

  private final List<Denoiser> folds;
  private final Map<Settings, Double> gains = new ConcurrentHashMap<>();
  private final List<Notice> notices;

  private HeldOutGain(Result result, Workers workers, Progress progress) {
    DiffusionImages images = measuredImages(result).orElseThrow();
    TensorField fit = Slab.of(result.original().field(), Slab.MOST_VOXELS);
    heldOut = new HeldOut(images, fit, Partition.foldsFor(images.table()), workers, progress);
    resolver = result.original().denoiser();
    whole = denoiser(images, fit, workers);
    folds = heldOut.folds().stream().map(f -> denoiser(f.images(), f.fit(), workers)).toList();

    notices =
        result.scan().joined().stream()
                .flatMap(series -> series.reports().stream())
                .anyMatch(CorrectionReport::isTooRestless)
            ? List.of(
                GainNotice.DOUBTFUL_GAIN.of(
                    "The head moved so much that a gain says little about the result"))
            : List.of();
  }

  /** Why a scan cannot be judged, as a sentence; empty if it can. */
  public static Optional<String> obstacle(Result result) {
    DiffusionImages images = measuredImages(result).orElse(null);
    if (images == null) {
      return Optional.of(
          "The file holds tensors, and a filter can be judged only by hiding some of the raw"
              + " images: use the scan that they were fitted from.");
    }
    int directions = Shells.weighted(images.table()).length;
    if (directions < Partition.FEWEST_DIRECTIONS) {
      return Optional.of(
          "The scan has too few directions to hide any: it has "
              + directions
              + ", and judging a filter takes "
              + Partition.FEWEST_DIRECTIONS
              + " or more.");
    }
    if (!Partition.leavesTensors(images)) {
      return Optional.of(
          "The scan has too few distinct directions to hide any: the rest would give no tensor.");
    }
    int voxels =
        ScoredVoxels.of(images, Slab.of(result.original().field(), Slab.MOST_VOXELS)).length;
    if (voxels < FEWEST_VOXELS) {
      return Optional.of(
          "There is too little tissue to judge a filter in: "
              + voxels
              + " voxels lie inside it and have their measurements, and it takes "
              + FEWEST_VOXELS
              + ".");
    }
    return Optional.empty();
  }

  /**
   * Hides each part of the directions in turn, and fits the rest. The result holds the memory of
   * five to thirteen denoisers.
   *
   * @throws IllegalArgumentException if there is an {@link #obstacle}
   */
  public static HeldOutGain of(Result result, Workers workers, Progress progress) {
    Optional<String> obstacle = obstacle(result);
    if (obstacle.isPresent()) {
      throw new IllegalArgumentException(obstacle.get());
    }
    return new HeldOutGain(result, workers, progress);
  }

  /** Whether a gain is clearly under 1. */
  public static boolean isHarm(double gain) {
    return gain < 1 - NO_CHANGE;
  }

  /** A gain in a clinician's words, such as "Worth a scan 2.1 times as long". */
  public static String describe(double gain) {
    if (Double.isNaN(gain)) {
      return "Cannot be judged: the scan shows no noise";
    }
    if (isHarm(gain)) {
      return "Does harm: worse than no filter";
    }
    if (gain < 1 + NO_CHANGE) {
      return "About as good as no filter";
    }
    return gain < HeldOut.LARGEST_GAIN
        ? String.format(Locale.ROOT, "Worth a scan %.1f times as long", gain)
        : "Removes nearly all noise";
  }

  /** Why this scan's gains deserve less trust than usual. */
  public List<Notice> notices() {
    return notices;
  }

  /**
   * The gain of some settings, at most 20. It takes five to thirteen runs of the filter, unless
   * these settings were judged before.
   *
   * @return NaN if the scan shows no noise
   * @throws org.ellipsa.filter.SettingsException if a value does not suit this scan
   */
  public double gain(Settings settings, Progress progress) {
    // Every fold gets the numbers that the user gets, or it would be another filter.
    Settings resolved = resolver.resolve(settings);
    Double gain = gains.get(resolved);
    if (gain == null) {
      gain = measure(resolved, progress);
      gains.put(resolved, gain);
    }
    return gain;
  }

  /**
   * The settings of the same method with the best gain that a search finds. Choices that are not
   * numbers, and the step size, stay as they are. The gain is no less than that of the start, which
   * is returned itself if nothing is better.
   */
  public Settings tuned(Settings start, Progress progress) {
    Settings resolved = resolver.resolve(start);
    Settings automatic = start;
    for (Parameter parameter : SettingsSearch.tuned(start)) {
      automatic = automatic.without(parameter);
    }
    Settings best =
        SettingsSearch.best(List.of(resolved, resolver.resolve(automatic)), this::gain, progress);
    if (best.equals(resolved)) {
      return start;
    }
    Settings chosen = start;
    for (Parameter parameter : SettingsSearch.tuned(start)) {
      chosen = chosen.with(parameter, best.get(parameter).orElseThrow());
    }
    return chosen;
  }

  /** The images, without those that corrections have mostly left out as outliers. */
  private static Optional<DiffusionImages> measuredImages(Result result) {
    int[] tissue = result.original().field().foreground().voxels();
    return result
        .scan()
        .images()
        .map(
            images ->
                images.only(
                    IntStream.range(0, images.count())
                        .filter(image -> isMostlyMeasured(images.image(image), tissue))
                        .toArray()));
  }

  private static boolean isMostlyMeasured(float[] signals, int[] tissue) {
    int measured = 0;
    for (int voxel : tissue) {
      measured += Float.isFinite(signals[voxel]) ? 1 : 0;
    }
    return 2 * measured >= tissue.length;
  }

  private double measure(Settings resolved, Progress progress) {
    List<HeldOut.Fold> order = heldOut.folds();
    double runs = order.size() + 1;
    FilterResult result = whole.run(resolved, progress.stage(0, 1 / runs));
    return heldOut.wholeGain(
        result.field(),
        fold -> {
          int run = order.indexOf(fold) + 1;
          return folds
              .get(run - 1)
              .run(resolved, progress.stage(run / runs, (run + 1) / runs))
              .field();
        });
  }

  /** Its noise comes from the given images alone, so a fold's holds nothing of those hidden. */
  private static Denoiser denoiser(DiffusionImages images, TensorField fit, Workers workers) {
    return new Denoiser(fit, ResidualNoise.of(images, fit), workers);
  }
}
