package org.ellipsa.viewer.internal.quality;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Quantiles;

/** A raw scan's images, before and after their corrections. */
final class ScanImages {
  /** Images whose b-values round alike to this, in s/mm², are shown in the same greys. */
  private static final double SHELL = 100;

  private static final int SAMPLED_VOXELS = 2000;

  /** The share of the tissue that is darker than white. */
  private static final double BELOW_WHITE = 0.995;

  private final OpenScan scan;
  private final DiffusionImages raw;
  private final Map<Long, Double> whites = new HashMap<>();

  private ScanImages(OpenScan scan, DiffusionImages raw) {
    this.scan = scan;
    this.raw = raw;
  }

  /** Empty for a file of tensors. */
  static Optional<ScanImages> of(OpenScan scan) {
    return scan.reading().images().map(raw -> new ScanImages(scan, raw));
  }

  DiffusionImages raw() {
    return raw;
  }

  /** Empty while corrections are off or under way. */
  Optional<DiffusionImages> corrected() {
    return scan.isPlainFit() ? Optional.empty() : scan.scan().images();
  }

  Optional<CorrectionReport> report() {
    return scan.scan().correction();
  }

  /** Its outline stays where it is, so that motion shows against it. */
  Mask tissue() {
    return scan.field().foreground();
  }

  /** The signal that is white. A whole shell shares it, so a dark image looks dark. */
  double white(int image) {
    return whites.computeIfAbsent(shell(image), this::whiteOfShell);
  }

  private long shell(int image) {
    return Math.round(raw.table().bValue(image) / SHELL);
  }

  private double whiteOfShell(long shell) {
    int[] voxels = tissue().voxels();
    int[] images = IntStream.range(0, raw.count()).filter(i -> shell(i) == shell).toArray();
    int stride = 1 + voxels.length / SAMPLED_VOXELS;
    float[] sample = new float[images.length * SAMPLED_VOXELS];
    int count = 0;
    for (int image : images) {
      for (int i = 0; i < voxels.length; i += stride) {
        float signal = raw.image(image)[voxels[i]];
        if (signal > 0 && Float.isFinite(signal)) {
          sample[count++] = signal;
        }
      }
    }
    return count == 0 ? 1 : Quantiles.of(Arrays.copyOf(sample, count), BELOW_WHITE);
  }
}
