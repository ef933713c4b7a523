package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Recognises the images that a scanner computes from the others and appends, whatever the table
 * says of them.
 */
final class ComputedImages {
  /**
   * A measured image strays from its shell's geometric mean; a trace image that the table gives a
   * direction must stray under this share of the least.
   */
  private static final double EXACT = 0.35;

  /** The same where the table already sets the image apart, by b = 0 or by no entry. */
  private static final double CLOSE = 0.9;

  /** In the logarithm: a trace image is as bright as its shell. */
  private static final double SAME_LEVEL = 0.15;

  /** Images that stray less than this are all alike, as in a scan without noise or fibres. */
  static final double LEAST_STRAY = 0.01;

  private final LogSignals logs;
  private final GradientTable table;

  /** Takes a table that may lack the last images. */
  ComputedImages(LogSignals logs, GradientTable table) {
    this.logs = logs;
    this.table = table;
  }

  /** Whether the last image that is still in use was computed from those before it. */
  boolean isComputed(int image) {
    boolean listed = image < table.size();
    int[] baselines =
        IntStream.range(0, Math.min(image, table.size())).filter(table::isUnweighted).toArray();
    if (!logs.isEnough() || baselines.length == 0) {
      return false;
    }
    float[] unweighted = logs.mean(baselines);
    for (int[] whole : Shells.of(table)) {
      int[] shell = Arrays.stream(whole).filter(other -> other < image).toArray();
      if (shell.length < TensorField.COMPONENTS) {
        continue;
      }
      float[] mean = logs.mean(shell);
      float[] attenuation = LogSignals.difference(unweighted, mean);
      boolean apart = !listed || table.isUnweighted(image);
      boolean attenuated = OrderStatistics.median(attenuation.clone()) > 2 * SAME_LEVEL;
      if (isTrace(image, shell, mean, apart && attenuated ? CLOSE : EXACT)
          || (!listed && isDiffusivity(image, attenuation, unweighted))) {
        return true;
      }
    }
    return false;
  }

  private boolean isTrace(int image, int[] shell, float[] mean, double share) {
    double least = Double.POSITIVE_INFINITY;
    for (int other : shell) {
      least = Math.min(least, LogSignals.stray(logs.row(other), mean));
    }
    double level = OrderStatistics.median(LogSignals.difference(logs.row(image), mean));
    return least > LEAST_STRAY
        && Math.abs(level) < SAME_LEVEL
        && LogSignals.stray(logs.row(image), mean) < share * least;
  }

  /**
   * An ADC map is proportional to the attenuation. It also resembles a b = 0 image, but far less.
   */
  private boolean isDiffusivity(int image, float[] attenuation, float[] unweighted) {
    float[] expected = new float[attenuation.length];
    for (int voxel = 0; voxel < expected.length; voxel++) {
      expected[voxel] = (float) Math.log(Math.max(attenuation[voxel], LEAST_STRAY));
    }
    return LogSignals.stray(logs.row(image), expected)
        < EXACT * LogSignals.stray(logs.row(image), unweighted);
  }
}
