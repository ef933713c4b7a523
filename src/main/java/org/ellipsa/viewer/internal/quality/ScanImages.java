package org.ellipsa.viewer.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.JoinedSeries;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Series;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.internal.OrderStatistics;
import org.jspecify.annotations.Nullable;

/** The images of one of a raw scan's series, before and after their corrections. */
final class ScanImages {

  private static final int SAMPLED_VOXELS = 2000;

  /** The share of the tissue that is darker than white. */
  private static final double BELOW_WHITE = 0.995;

  private final OpenScan scan;
  private final DiffusionImages raw;
  private final @Nullable DiffusionImages corrected;
  private final @Nullable CorrectionReport report;
  private final Map<DiffusionImages, double[]> whites = new HashMap<>();

  private ScanImages(
      OpenScan scan,
      DiffusionImages raw,
      @Nullable DiffusionImages corrected,
      @Nullable CorrectionReport report) {
    this.scan = scan;
    this.raw = raw;
    this.corrected = corrected;
    this.report = report;
  }

  /**
   * One for each series, or for each polarity of a file that joins two; none for stored tensors.
   */
  static List<ScanImages> of(OpenScan scan) {
    List<Series> series = scan.reading().series();
    JoinedSeries joined = scan.scan().joined().orElse(null);
    if (joined == null) {
      return series.stream().map(each -> new ScanImages(scan, each.images(), null, null)).toList();
    }
    List<ScanImages> parts = new ArrayList<>();
    int first = 0;
    Iterator<Series> files = series.iterator();
    DiffusionImages file = null;
    int taken = 0;
    for (CorrectionReport report : joined.reports()) {
      int count = report.imageCount();
      if (file == null || taken == file.count()) {
        file = files.next().images();
        taken = 0;
      }
      DiffusionImages whole = file;
      Set<Integer> numbers =
          IntStream.range(0, count).mapToObj(report::imageNumber).collect(Collectors.toSet());
      DiffusionImages raw =
          count == whole.count()
              ? whole
              : whole.only(
                  IntStream.range(0, whole.count())
                      .filter(image -> numbers.contains(whole.number(image)))
                      .toArray());
      parts.add(
          new ScanImages(
              scan,
              raw,
              scan.isPlainFit()
                  ? null
                  : joined.images().only(IntStream.range(first, first + count).toArray()),
              report));
      first += count;
      taken += count;
    }
    return parts;
  }

  /** Empty while corrections are off or under way. */
  Optional<DiffusionImages> corrected() {
    return Optional.ofNullable(corrected);
  }

  Optional<CorrectionReport> report() {
    return Optional.ofNullable(report);
  }

  /** The signal that is white. A whole shell shares it, so a dark image looks dark. */
  double white(DiffusionImages images, int image) {
    return whites.computeIfAbsent(images, this::whitesOf)[image];
  }

  private double[] whitesOf(DiffusionImages images) {
    double[] white = new double[images.count()];
    Arrays.fill(
        white,
        white(
            tissue(),
            IntStream.range(0, images.count())
                .filter(image -> Arrays.binarySearch(Shells.weighted(images.table()), image) < 0)
                .mapToObj(images::image)
                .toList()));
    for (int[] shell : Shells.of(images.table())) {
      double level = white(tissue(), Arrays.stream(shell).mapToObj(images::image).toList());
      Arrays.stream(shell).forEach(image -> white[image] = level);
    }
    return white;
  }

  DiffusionImages raw() {
    return raw;
  }

  /** Its outline stays where it is, so that motion shows against it. */
  Mask tissue() {
    return scan.field().foreground();
  }

  /** The signal that is white in some images alike. */
  static double white(Mask tissue, List<float[]> images) {
    int[] voxels = tissue.voxels();
    int stride = 1 + voxels.length / SAMPLED_VOXELS;
    float[] sample = new float[images.size() * SAMPLED_VOXELS];
    int count = 0;
    for (float[] image : images) {
      for (int i = 0; i < voxels.length; i += stride) {
        float signal = image[voxels[i]];
        if (signal > 0 && Float.isFinite(signal)) {
          sample[count++] = signal;
        }
      }
    }
    return count == 0 ? 1 : OrderStatistics.of(Arrays.copyOf(sample, count), BELOW_WHITE);
  }
}
