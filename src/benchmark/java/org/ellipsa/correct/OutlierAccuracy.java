package org.ellipsa.correct;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;

/**
 * Puts one {@link Spoilage} at a time into real scans, and prints the share of its error that the
 * corrections remove: 0 is a plain fit, and 100 % a fit that is told which signals are spoilt. The
 * error is that of the tensors where the artefact lies, against the corrected untouched scan. The
 * arguments are a seed, and scans that each have a {@code mask.nii.gz} beside them.
 */
public final class OutlierAccuracy {
  private OutlierAccuracy() {}

  public static void main(String[] arguments) throws FileException {
    List<Spoilage> kinds = List.of(Spoilage.values());
    System.out.println(
        "| Scan | Untouched: left out, drift | "
            + String.join(" | ", kinds.stream().map(Spoilage::toString).toList())
            + " |");
    System.out.println("|---".repeat(2 + kinds.size()) + "|");
    for (String name : Arrays.copyOfRange(arguments, 1, arguments.length)) {
      Path file = Path.of(name);
      DiffusionImages scan = read(file, ReadOptions.automatic()).images().orElseThrow();
      Mask brain =
          read(file, ReadOptions.automatic().withMask(file.resolveSibling("mask.nii.gz"))).tissue();
      CorrectedImages untouched = Scans.correct(scan);
      StringBuilder row =
          new StringBuilder(
              String.format(
                  Locale.ROOT,
                  "| `%s` | %.2f %%, %.1f %% |",
                  file.subpath(file.getNameCount() - 2, file.getNameCount())
                      .toString()
                      .replaceAll("(/dwi)?\\.nii.*", ""),
                  100 * untouched.report().shareOfSignalsLeftOut(),
                  100 * untouched.report().drift()));
      for (Spoilage kind : kinds) {
        Spoilage.Spoilt spoilt = kind.of(scan, brain, Long.parseLong(arguments[0]));
        row.append(String.format(Locale.ROOT, " %.0f %% |", 100 * spoilt.shareRemoved(untouched)));
      }
      System.out.println(row);
    }
  }

  private static TensorImage read(Path file, ReadOptions options) throws FileException {
    return TensorReader.read(file, options, Scans.WORKERS, Progress.NONE);
  }
}
