package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;

/** Holds single images against a shell, by their brightness and by how far they stray from it. */
final class OddImages {
  /** In the logarithm: an image of noise is 2.5 times darker than any that shows tissue. */
  private static final double NOISE_GAP = 0.9;

  /** It also strays this many times as far as the shell's typical image. */
  private static final double NOISE_STRAY = 2;

  /** Or else as far as the logarithm of Rayleigh noise does, which is 0.48. */
  private static final double RAYLEIGH_STRAY = 0.45;

  /** A trace image strays less than this share of what the closest measured image does. */
  private static final double LEAST_STRAY = 0.7;

  /** A map strays further than this many times the furthest. */
  private static final double MOST_STRAY = 2;

  /** In the logarithm: how far a measured image may be outside its shell's range of brightness. */
  private static final double SAME_LEVEL = 0.3;

  private final LogSignals logs;
  private final GradientTable table;
  private final double[] levels;

  /** Takes enough voxels, and a table that may lack the last images. */
  OddImages(LogSignals logs, GradientTable table) {
    this.logs = logs;
    this.table = table;
    this.levels = logs.levels();
  }

  /** The weighted images that hold nothing but noise, as when an excitation failed. */
  int[] noise() {
    return Shells.of(table).stream().flatMapToInt(this::noise).sorted().toArray();
  }

  private IntStream noise(int[] shell) {
    int[] rising =
        Arrays.stream(shell)
            .boxed()
            .sorted(Comparator.comparingDouble(image -> levels[image]))
            .mapToInt(image -> image)
            .toArray();
    for (int dark = Math.min(shell.length / 4, shell.length - TensorField.COMPONENTS - 1);
        dark > 0;
        dark--) {
      if (levels[rising[dark]] - levels[rising[dark - 1]] > NOISE_GAP) {
        int[] others = Arrays.copyOfRange(rising, dark, rising.length);
        float[] mean = logs.mean(others);
        double typical = OrderStatistics.median(strays(others, mean));
        return Arrays.stream(rising, 0, dark)
            .filter(
                image ->
                    LogSignals.stray(logs.row(image), mean)
                        > Math.min(NOISE_STRAY * typical, RAYLEIGH_STRAY));
      }
    }
    return IntStream.empty();
  }

  /** Whether an image that is listed with no direction looks as if it was measured along one. */
  boolean looksDirected(int image) {
    for (int[] shell : Shells.of(table)) {
      var range = Arrays.stream(Shells.pick(levels, shell)).summaryStatistics();
      float[] mean = logs.mean(shell);
      float[] strays = strays(shell, mean);
      Arrays.sort(strays);
      double stray = LogSignals.stray(logs.row(image), mean);
      if (Shells.areAlike(table.bValue(image), table.bValue(shell[0]))
          && levels[image] > range.getMin() - SAME_LEVEL
          && levels[image] < range.getMax() + SAME_LEVEL
          && strays[0] > ComputedImages.LEAST_STRAY
          && stray > LEAST_STRAY * strays[0]
          && stray < MOST_STRAY * strays[strays.length - 1]) {
        return true;
      }
    }
    return false;
  }

  private float[] strays(int[] images, float[] mean) {
    float[] strays = new float[images.length];
    for (int i = 0; i < images.length; i++) {
      strays[i] = (float) LogSignals.stray(logs.row(images[i]), mean);
    }
    return strays;
  }
}
