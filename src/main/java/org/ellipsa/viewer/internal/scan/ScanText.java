package org.ellipsa.viewer.internal.scan;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.filter.NoiseLevel;
import org.ellipsa.io.Finding;
import org.ellipsa.io.TensorImage;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.dialogs.Notice;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;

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

  public static String format(TensorImage image) {
    return image.format() + "\n" + grid(image.field().grid());
  }

  public static String noise(NoiseLevel noise) {
    return "Noise " + Numbers.fixed(100 * noise.relative(), noise.relative() < 0.1 ? 1 : 0) + " %";
  }

  public static String survey(ScanModel.Survey survey) {
    TensorImage.Counts counts = survey.counts();
    return Numbers.count(counts.foreground())
        + " voxels of tissue, "
        + Numbers.count(counts.nonPositive())
        + " of them not positive definite"
        + (counts.nonFinite() == 0 ? "" : "; " + Numbers.count(counts.nonFinite()) + " not finite")
        + ". "
        + noise(survey.noise())
        + " of the mean diffusivity.";
  }

  /** A sentence from the reader, with any advice about flags turned into advice for the window. */
  static String forWindow(String sentence) {
    return sentence
        .replaceFirst(
            "; name one with --bval .*", "; choose File, Open a raw scan with its gradients.")
        .replaceFirst("; change that with --mask .*", ".")
        .replaceFirst("set --[a-z]+( or --[a-z]+)*\\.$", "overrule it on the Scan page.");
  }

  /** What the bar over the panes says of a scan; null if there is nothing to say. */
  public static @Nullable Notice notice(List<String> warnings, List<String> notices) {
    List<String> all =
        Stream.concat(warnings.stream(), notices.stream()).map(ScanText::forWindow).toList();
    Notice.Kind kind = warnings.isEmpty() ? Notice.Kind.SCAN_NOTE : Notice.Kind.SCAN_WARNING;
    return all.isEmpty() ? null : new Notice(kind, all);
  }

  public static String paragraphs(List<String> sentences) {
    return sentences.stream().map(ScanText::forWindow).collect(Collectors.joining("\n\n"));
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
