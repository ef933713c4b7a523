package org.ellipsa.correct;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.ellipsa.correct.internal.gibbs.Unringing;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.dwi.Series;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Prints what unringing does to real scans. Each argument names a folder of {@code scans}; after a
 * colon, it may name the same scan as another program unrang it, with its table beside it.
 */
public final class RingingReport {
  private static final Workers WORKERS = Workers.available();

  private RingingReport() {}

  public static void main(String[] args) throws FileException {
    System.out.println(
        "| Scan | Images | Not positive definite | Images changed | Noise estimate"
            + " | Sharpness of denoised FA |");
    System.out.println("|---|---|---|---|---|---|");
    for (String argument : args) {
      String[] names = argument.split(":", 2);
      String folder = "scans/" + names[0];
      Series series = RealPair.series(ScanRequest.of(TestData.path(folder + "/dwi.nii.gz")));
      ScalarImage inside =
          ScalarFile.read(TestData.path(folder + "/mask.nii.gz"), "mask", Progress.NONE).image();
      Mask mask = Mask.where(inside.grid(), voxel -> inside.value(voxel) > 0);
      Figures raw = Figures.of(series.images(), series.images(), mask);
      System.out.println(raw.row(names[0], "raw", raw));
      DiffusionImages ours = new Unringing(series, WORKERS).run(false, Progress.NONE);
      System.out.println(Figures.of(ours, series.images(), mask).row("", "`gibbs`", raw));
      if (names.length > 1) {
        Series peer = RealPair.series(ScanRequest.of(Path.of(names[1])));
        System.out.println(Figures.of(peer.images(), series.images(), mask).row("", "peer", raw));
      }
    }
  }

  /**
   * What is measured inside the mask.
   *
   * @param change the root mean square change of the images, over their root mean square
   * @param sharpness the 95th percentile of the steps of denoised FA along the first axis
   */
  private record Figures(int impossible, double change, double noise, double sharpness) {
    static Figures of(DiffusionImages images, DiffusionImages raw, Mask mask) {
      TensorField fit = images.fit(mask, WORKERS, Progress.NONE);
      ResidualNoise noise = ResidualNoise.of(images, fit);
      TensorField denoised =
          new Denoiser(fit, noise, WORKERS)
              .run(Settings.of(Methods.standard()), Progress.NONE)
              .field();
      float[] map = noise.map(WORKERS);
      int[] voxels = fit.foreground().voxels();
      float[] deviations = new float[voxels.length];
      float[] steps = new float[voxels.length];
      Eigensystem tensor = new Eigensystem();
      int impossible = 0;
      int count = 0;
      for (int i = 0; i < voxels.length; i++) {
        deviations[i] = map[voxels[i]];
        impossible += tensor.of(fit, voxels[i]).value(2) <= 0 ? 1 : 0;
        if (i > 0 && voxels[i - 1] == voxels[i] - 1) {
          double here = tensor.of(denoised, voxels[i]).fractionalAnisotropy();
          steps[count++] =
              (float) Math.abs(here - tensor.of(denoised, voxels[i - 1]).fractionalAnisotropy());
        }
      }
      return new Figures(
          impossible,
          change(images, raw, voxels),
          OrderStatistics.median(deviations),
          OrderStatistics.of(Arrays.copyOf(steps, count), 0.95));
    }

    private static double change(DiffusionImages images, DiffusionImages raw, int[] voxels) {
      double changes = 0;
      double signals = 0;
      for (int image = 0; image < raw.count(); image++) {
        for (int voxel : voxels) {
          double difference = images.image(image)[voxel] - raw.image(image)[voxel];
          if (Double.isFinite(difference)) {
            changes += difference * difference;
            signals += Math.pow(raw.image(image)[voxel], 2);
          }
        }
      }
      return Math.sqrt(changes / signals);
    }

    String row(String scan, String images, Figures raw) {
      return String.format(
          Locale.ROOT,
          "| %s | %s | %d | %.1f %% | %.2f | %.2f |",
          scan,
          images,
          impossible,
          100 * change,
          noise / raw.noise,
          sharpness / raw.sharpness);
    }
  }
}
