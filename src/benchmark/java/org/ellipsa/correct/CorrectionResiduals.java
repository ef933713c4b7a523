package org.ellipsa.correct;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.pipeline.Pipeline;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Prints what the corrections do to real scans. The arguments are folders that hold {@code
 * dwi.nii.gz}, its gradient files and {@code mask.nii.gz}.
 */
public final class CorrectionResiduals {
  private CorrectionResiduals() {}

  public static void main(String[] folders) throws FileException {
    System.out.println(
        "| Scan | Applied | Motion: mean, largest | Eddy currents | Signals left out | Directions turned by"
            + " | Residuals: before, after |");
    System.out.println("|---|---|---|---|---|---|---|");
    for (String name : folders) {
      Path folder = Path.of(name);
      ReadOptions options = ReadOptions.automatic().withMask(folder.resolve("mask.nii.gz"));
      PreparedScan plain =
          Pipeline.open(folder.resolve("dwi.nii.gz"), options, Workers.available(), Progress.NONE);
      PreparedScan corrected = plain.corrected(Corrections.AUTO, Progress.NONE);
      CorrectionReport report = corrected.correction().orElseThrow();
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %s | %.1f, %.1f mm | %.1f mm | %.1f %% | %.1f° | %.1f %%, %.1f %% |%n",
          folder.getFileName(),
          Corrections.of(report.applied()),
          report.meanDisplacement(),
          report.largestDisplacement(),
          report.largestEddyDisplacement(),
          100 * report.shareOfSignalsLeftOut(),
          Errors.of(corrected.field(), plain.field()).angleDegrees(),
          100 * residuals(plain),
          100 * residuals(corrected));
    }
  }

  /** The root mean square of the weighted images' residuals, over their mean signal. */
  private static double residuals(PreparedScan scan) {
    DiffusionImages images = scan.images().orElseThrow();
    double[] decays = new double[images.count()];
    double squares = 0;
    double signals = 0;
    long count = 0;
    for (int voxel : scan.field().foreground().voxels()) {
      Arrays.setAll(decays, image -> decay(images, image, scan.field(), voxel));
      double baseline = baseline(images, decays, voxel);
      for (int image = 0; image < decays.length; image++) {
        double residual = images.image(image)[voxel] - baseline * decays[image];
        if (Double.isFinite(residual) && !images.table().isUnweighted(image)) {
          squares += residual * residual;
          signals += images.image(image)[voxel];
          count++;
        }
      }
    }
    return Math.sqrt(squares * count) / signals;
  }

  /** The unweighted signal that goes best with a voxel's tensor. */
  private static double baseline(DiffusionImages images, double[] decays, int voxel) {
    double products = 0;
    double squares = 0;
    for (int image = 0; image < decays.length; image++) {
      if (Float.isFinite(images.image(image)[voxel])) {
        products += images.image(image)[voxel] * decays[image];
        squares += decays[image] * decays[image];
      }
    }
    return products / squares;
  }

  private static double decay(DiffusionImages images, int image, TensorField field, int voxel) {
    double[] g = images.table().direction(image);
    double diffusivity = 0;
    for (int row = 0, component = 0; row < 3; row++) {
      for (int column = row; column < 3; column++) {
        diffusivity +=
            (row == column ? 1 : 2) * g[row] * g[column] * field.plane(component++)[voxel];
      }
    }
    return Math.exp(-images.table().bValue(image) * diffusivity);
  }
}
