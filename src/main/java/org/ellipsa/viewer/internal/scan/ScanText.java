package org.ellipsa.viewer.internal.scan;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.filter.NoiseLevel;
import org.ellipsa.io.Finding;
import org.ellipsa.scan.FurtherSeries;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.VoxelCounts;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.volume.Grid;

/** The facts about a scan, in words. */
public final class ScanText {
  public static final String NOISE_HELP =
      "The typical noise in a tensor, as a share of the tissue's mean diffusivity. It is estimated"
          + " from this volume, and the automatic settings follow it.";

  private ScanText() {}

  /** As in "71×89×77 voxels of 2×2×2 mm". */
  public static String grid(Grid grid) {
    return IntStream.range(0, 3)
        .mapToObj(axis -> Numbers.brief(grid.spacing(axis)))
        .collect(Collectors.joining("×", grid + " voxels of ", " mm"));
  }

  public static String format(Scan scan) {
    return scan.format() + "\n" + grid(scan.grid());
  }

  public static String noise(NoiseLevel noise) {
    return "Noise " + Numbers.fixed(100 * noise.relative(), noise.relative() < 0.1 ? 1 : 0) + " %";
  }

  public static String statistics(ScanModel.Statistics statistics) {
    VoxelCounts counts = statistics.counts();
    return Numbers.count(counts.foreground())
        + " voxels of tissue, "
        + Numbers.count(counts.nonPositive())
        + " of them not positive definite"
        + (counts.nonFinite() == 0 ? "" : "; " + Numbers.count(counts.nonFinite()) + " not finite")
        + ". "
        + noise(statistics.noise())
        + " of the mean diffusivity.";
  }

  /** Which images the fit uses; empty for a file of tensors. */
  public static String images(Scan scan) {
    return scan.images().map(DiffusionImages::table).map(ScanText::range).orElse("");
  }

  /** As in "Corrected for head motion, slice dropout." */
  static String corrected(Scan scan) {
    long fitted = 1 + scan.further().stream().filter(FurtherSeries::fitted).count();
    String joined = fitted > 1 ? fitted + " series were fitted as one scan. " : "";
    if (scan.joined().isEmpty() || scan.corrections().equals(Corrections.NONE)) {
      return joined + "Corrections are off, so head motion was not measured.";
    }
    Set<Correction> applied = scan.joined().orElseThrow().applied();
    return joined
        + (applied.isEmpty()
            ? "Nothing was corrected."
            : applied.stream()
                .map(Correction::description)
                .collect(Collectors.joining(", ", "Corrected for ", ".")));
  }

  /** A line for each series beside the first; empty if there is none. */
  public static String further(Scan scan) {
    return scan.further().stream()
        .map(other -> other.name() + (other.fitted() ? ", fitted too" : ", for the distortion"))
        .collect(Collectors.joining("\n"));
  }

  public static String paragraphs(List<String> sentences) {
    return String.join("\n\n", sentences);
  }

  private static String range(GradientTable table) {
    DoubleSummaryStatistics b =
        IntStream.range(0, table.size()).mapToDouble(table::bValue).summaryStatistics();
    return "The fit uses "
        + table.size()
        + " images, from b = "
        + Math.round(b.getMin())
        + " to "
        + Math.round(b.getMax())
        + " s/mm².";
  }

  public static String basis(Finding finding) {
    return switch (finding.basis()) {
      case CONFIRMED -> "Confirmed";
      case CORRECTED -> "Corrected";
      case UNCONFIRMED -> "Unconfirmed";
      case RECORDED -> "Recorded";
      case GIVEN -> "Your choice";
    };
  }
}
