package org.ellipsa.study.internal.discovery;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.volume.Progress;

/**
 * What a look at the voxels says, for the few images that name, header and table leave in doubt.
 *
 * @param signed whether some volume is negative about as much as positive, as no signal is
 * @param bright whether every volume is brighter than a tensor's components are in the usual units
 * @param fades whether some volumes are much darker than others, as diffusion weighting makes them
 * @param tensorLayout whether the number of volumes, and any flags among them, suit a tensor
 */
record SampleStatistics(boolean signed, boolean bright, boolean fades, boolean tensorLayout) {
  /** Interpolation leaves a signal with negative values that sum to far less than this share. */
  private static final double NEGATIVE_SHARE = 0.1;

  /** Free water's diffusivity in µm²/ms. */
  private static final double LARGEST_COMPONENT = 3;

  /** Brain keeps about 0.45 of its signal at b = 1000 and 0.67 at 500; a time series keeps 0.9. */
  private static final double FADED = 0.75;

  static SampleStatistics at(Path file) throws FileException {
    float[][] volumes = ImageFiles.read(file, Progress.NONE).samples().volumes();
    double air = meanWhere(volumes[0], volumes[0], Double.NEGATIVE_INFINITY);
    DoubleSummaryStatistics levels =
        Arrays.stream(volumes)
            .mapToDouble(volume -> meanWhere(volume, volumes[0], air))
            .summaryStatistics();
    boolean signed = Arrays.stream(volumes).anyMatch(SampleStatistics::isSigned);
    return new SampleStatistics(
        signed,
        levels.getMin() > LARGEST_COMPONENT,
        !signed && levels.getMin() < FADED * levels.getMax(),
        couldBeTensors(volumes.length) && ValueLayout.of(volumes.length).fits(volumes));
  }

  static boolean couldBeTensors(int volumes) {
    return volumes >= ValueLayout.SIX.count() && volumes <= ValueLayout.NINE.count();
  }

  /** The mean over the voxels at which a guide reaches a level. */
  private static double meanWhere(float[] volume, float[] guide, double level) {
    double sum = 0;
    int count = 0;
    for (int voxel = 0; voxel < volume.length; voxel++) {
      if (guide[voxel] >= (float) level && Float.isFinite(volume[voxel])) {
        sum += volume[voxel];
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  private static boolean isSigned(float[] volume) {
    double negative = 0;
    double positive = 0;
    for (float value : volume) {
      if (Float.isFinite(value)) {
        negative -= Math.min(0, value);
        positive += Math.max(0, value);
      }
    }
    return negative > NEGATIVE_SHARE * positive;
  }
}
