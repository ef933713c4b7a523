package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Strongly weighted signals fall more slowly than a tensor predicts, so they lower its
 * diffusivities.
 */
final class HighShells {
  /** In s/mm²: up to here, a tensor describes living tissue well. */
  private static final double HIGHEST_USUAL = 1500;

  /** The share of the mean diffusivity that is worth a warning. */
  private static final double LEAST_BIAS = 0.03;

  private HighShells() {}

  /** A notice with the limit to set, if the lower shells alone give another tensor. */
  static Optional<Notice> warning(LogSignals logs, GradientTable table) {
    List<int[]> shells = Shells.of(table);
    long highest = Shells.bValue(table, shells.get(shells.size() - 1));
    if (shells.size() == 1 || highest <= HIGHEST_USUAL) {
      return Optional.empty();
    }
    DiffusionImages all = signals(logs, table);
    for (int shell = 0; shell < shells.size() - 1; shell++) {
      double top = Arrays.stream(shells.get(shell)).mapToDouble(table::bValue).max().orElse(0);
      long limit = (long) Math.ceil(top / 50) * 50;
      DiffusionImages low =
          all.only(
              IntStream.range(0, table.size())
                  .filter(Shells.upTo((double) limit, table))
                  .toArray());
      if (Shells.bValue(table, shells.get(shell + 1)) > HIGHEST_USUAL
          && low.table().whyNoTensor().isEmpty()) {
        double bias = 1 - diffusivity(all) / diffusivity(low);
        return bias > LEAST_BIAS
            ? Optional.of(
                TableNotice.HIGH_SHELLS.of(
                    String.format(
                        Locale.ROOT,
                        "The shells above b = %d lower the mean diffusivity by %d %%, since a tensor does not describe such strong weighting",
                        limit,
                        Math.round(100 * bias)),
                    "leave them out with --max-b " + limit))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static DiffusionImages signals(LogSignals logs, GradientTable table) {
    float[][] signals = new float[table.size()][logs.voxels()];
    for (int image = 0; image < signals.length; image++) {
      for (int voxel = 0; voxel < logs.voxels(); voxel++) {
        signals[image][voxel] = (float) Math.exp(logs.row(image)[voxel]);
      }
    }
    return new DiffusionImages(Grid.aligned(logs.voxels(), 1, 1, 1, 1, 1), signals, table);
  }

  private static double diffusivity(DiffusionImages images) {
    TensorField field =
        images.fit(Mask.where(images.grid(), voxel -> true), new Workers(1), Progress.NONE);
    float[] values = new float[images.grid().voxelCount()];
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = field.meanDiffusivity(voxel);
    }
    return OrderStatistics.median(values);
  }
}
