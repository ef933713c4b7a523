package org.ellipsa.measure.internal.heldout;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;

/** Chooses where a filter is scored: in solid tissue, away from its rim and from lost slices. */
public final class ScoredVoxels {
  /** Above this mean diffusivity, in mm²/s, a brain's weighted images hold little signal. */
  private static final double FLUID = 1.2e-3;

  /** In a phantom, which is all fluid, voxels up to this multiple of the median are scored. */
  private static final double ABOVE_MEDIAN = 1.3;

  /** More voxels than this cost time and memory, and no longer change a gain. */
  private static final int MOST = 60_000;

  /** A voxel may lack one in this many of its measurements beyond the first twelve. */
  private static final int SPARE = 4;

  private static final int NEEDED = 12;

  private ScoredVoxels() {}

  /** The voxels, in ascending order, from the plain fit of all images. */
  public static int[] of(DiffusionImages images, TensorField fit) {
    int[] tissue = fit.foreground().voxels();
    if (tissue.length == 0) {
      return tissue;
    }
    float[] diffusivities = new float[tissue.length];
    for (int i = 0; i < tissue.length; i++) {
      diffusivities[i] = fit.meanDiffusivity(tissue[i]);
    }
    double limit = Math.max(FLUID, ABOVE_MEDIAN * OrderStatistics.median(diffusivities));
    int[] solid =
        Arrays.stream(interior(fit.foreground()).voxels())
            .filter(voxel -> fit.meanDiffusivity(voxel) < limit)
            .toArray();
    int count = Math.min(solid.length, MOST);
    int[] sample = new int[count];
    Arrays.setAll(sample, i -> solid[(int) ((long) i * solid.length / count)]);
    return wellMeasured(images, sample);
  }

  /** The voxels whose six neighbours are all in a mask; a single slice has only four. */
  public static Mask interior(Mask mask) {
    Grid grid = mask.grid();
    return Mask.where(
        grid,
        voxel -> {
          boolean inside = mask.contains(voxel);
          for (int axis = 0; axis < 3 && inside; axis++) {
            int at = grid.coordinate(voxel, axis);
            int step = grid.stride(axis);
            inside =
                grid.size(axis) < 3
                    || (at > 0
                        && at < grid.size(axis) - 1
                        && mask.contains(voxel - step)
                        && mask.contains(voxel + step));
          }
          return inside;
        });
  }

  /** Where slices were left out, hiding more would leave a wild fit that outweighs all others. */
  private static int[] wellMeasured(DiffusionImages images, int[] voxels) {
    int[] weighted = Shells.weighted(images.table());
    int[] missing = new int[voxels.length];
    for (int image : weighted) {
      float[] signals = images.image(image);
      for (int i = 0; i < voxels.length; i++) {
        missing[i] += Float.isFinite(signals[voxels[i]]) ? 0 : 1;
      }
    }
    int allowed = Math.max(0, weighted.length - NEEDED) / SPARE;
    return IntStream.range(0, voxels.length)
        .filter(i -> missing[i] <= allowed)
        .map(i -> voxels[i])
        .toArray();
  }
}
