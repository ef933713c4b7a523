package org.ellipsa.correct;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.estimate.Artefacts;
import org.ellipsa.correct.internal.resample.ResampledImages;
import org.ellipsa.correct.internal.resample.SeriesResampler;
import org.ellipsa.correct.internal.resample.Warp;
import org.ellipsa.correct.internal.susceptibility.FieldSettings;
import org.ellipsa.correct.internal.susceptibility.ImagePair;
import org.ellipsa.correct.internal.susceptibility.PairFit;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Prints how well the two pairs that chose the field's weights agree under other weights. Each
 * argument is the six numbers of a {@link FieldSettings}, with commas between them.
 */
public final class FieldTuning {
  private static final Workers WORKERS = Workers.available();
  private static final int AXIS = 1;

  /** Of the head's mean at b = 0. */
  private static final double FOREGROUND = 0.12;

  private final SeriesResampler resampler;
  private final Mask head;
  private final Grid grid;
  private final List<ScalarImage> means;

  private FieldTuning(DiffusionImages images) {
    Artefacts artefacts =
        Artefacts.estimate(images, Corrections.AUTO, OptionalInt.of(AXIS), WORKERS, Progress.NONE);
    resampler = new SeriesResampler(artefacts, WORKERS);
    head = artefacts.head().mask();
    grid = images.grid();
    int[] weighted = IntStream.range(1, images.count()).toArray();
    means =
        List.of(
            new ScalarImage(grid, resampler.mean(new int[1])),
            new ScalarImage(grid, resampler.mean(weighted)));
  }

  public static void main(String[] args) throws FileException {
    System.out.println("| Pair | Weights | Contrasts | FA, direction | From the field map, mm |");
    System.out.println("|---|---|---|---|---|");
    for (RealPair pair : RealPair.ALL.subList(0, 2)) {
      FieldTuning first = new FieldTuning(pair.series(0).images());
      FieldTuning second = new FieldTuning(pair.series(1).images());
      for (String weights : args) {
        double[] w =
            Arrays.stream(weights.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
        FieldSettings settings = new FieldSettings(w[0], w[1], w[2], w[3], w[4], w[5]);
        for (int contrasts = 1; contrasts <= 2; contrasts++) {
          float[] one = first.field(second, contrasts, settings);
          float[] other = second.field(first, contrasts, settings);
          System.out.printf(
              Locale.ROOT,
              "| %s | %s | %d | %s | %.3f |%n",
              pair.name(),
              weights,
              contrasts,
              Rescan.of(first.denoised(one), second.denoised(other), pair.mask()),
              pair.fromFieldMap(one).orElse(Double.NaN));
        }
      }
    }
  }

  private float[] field(FieldTuning other, int contrasts, FieldSettings settings) {
    ImagePair pair =
        new ImagePair(
            means.subList(0, contrasts), other.means.subList(0, contrasts), settings, WORKERS);
    PairFit fit = PairFit.rigid(pair, Affine.IDENTITY).withField(AXIS, -1);
    fit.refine(Progress.NONE);
    return fit.displacement();
  }

  private TensorField denoised(float[] field) {
    Warp warp = Warp.rigid(grid, Affine.IDENTITY).withField(field, ImagePair.unit(grid, AXIS));
    ResampledImages resampled = resampler.run(warp, true, head, false, Progress.NONE);
    resampled.leaveOutDoubtful(WORKERS);
    DiffusionImages images = new DiffusionImages(grid, resampled.images(), resampled.table());
    float[] baseline = images.image(0);
    double least = FOREGROUND * ImagePair.level(baseline);
    TensorField fit =
        images.fit(Mask.where(grid, v -> baseline[v] > least), WORKERS, Progress.NONE);
    return new Denoiser(fit, ResidualNoise.of(images, fit), WORKERS)
        .run(Settings.of(Methods.standard()), Progress.NONE)
        .field();
  }
}
