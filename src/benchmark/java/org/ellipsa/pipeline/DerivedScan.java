package org.ellipsa.pipeline;

import java.util.Arrays;
import java.util.Random;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;

/** A real scan made cleaner, noisier or smaller, to try a rule on both sides of its limit. */
record DerivedScan(DiffusionImages images, Mask mask) {
  private static final double WHITE_MATTER_FA = 0.2;

  /** Added noise takes this share from each neighbour in the slice, a correlation of 0.4. */
  private static final double SHARED = 0.25;

  TensorField fit() {
    return images.fit(mask, Contender.WORKERS, Progress.NONE);
  }

  /** Applies "thick", "white" or "noisy". */
  DerivedScan changed(String change) {
    return switch (change) {
      case "thick" -> thick();
      case "white" -> white();
      case "noisy" -> noisy();
      default -> throw new IllegalArgumentException("A scan cannot be made " + change + ".");
    };
  }

  /** Pairs of slices averaged, which lowers the noise and coarsens the anatomy. */
  private DerivedScan thick() {
    Grid grid = images.grid();
    int slice = grid.stride(2);
    double[] affine = grid.affine();
    for (int row = 0; row < 3; row++) {
      affine[4 * row + 2] *= 2;
    }
    Grid coarse = new Grid(grid.size(0), grid.size(1), grid.size(2) / 2, affine);
    float[][] signals = new float[images.count()][coarse.voxelCount()];
    for (int image = 0; image < signals.length; image++) {
      for (int voxel = 0; voxel < coarse.voxelCount(); voxel++) {
        int lower = voxel + voxel / slice * slice;
        signals[image][voxel] =
            (images.image(image)[lower] + images.image(image)[lower + slice]) / 2;
      }
    }
    return new DerivedScan(
        new DiffusionImages(coarse, signals, images.table()),
        Mask.where(
            coarse,
            v ->
                mask.contains(v + v / slice * slice)
                    && mask.contains(v + v / slice * slice + slice)));
  }

  /** A mask of white matter, by the mean FA of each voxel and its neighbours in the slice. */
  private DerivedScan white() {
    float[] fa = ScalarMap.FA.of(fit());
    int row = images.grid().stride(1);
    return new DerivedScan(
        images,
        Mask.where(
            images.grid(),
            v -> mask.contains(v) && fa[v] + around(fa, v, row) > 5 * WHITE_MATTER_FA));
  }

  /** Correlated Rician noise of twice the scan's own standard deviation is added. */
  private DerivedScan noisy() {
    float[] map = ResidualNoise.of(images, fit()).map(Contender.WORKERS);
    int[] voxels = mask.voxels();
    float[] inside = new float[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      inside[i] = map[voxels[i]];
    }
    double sigma = 2 * OrderStatistics.median(inside);
    Random random = new Random(1);
    float[][] signals = new float[images.count()][];
    Arrays.setAll(signals, image -> images.image(image).clone());
    for (float[] signal : signals) {
      float[] real = correlated(random, sigma);
      float[] imaginary = correlated(random, sigma);
      for (int voxel : voxels) {
        signal[voxel] = (float) Math.hypot(signal[voxel] + real[voxel], imaginary[voxel]);
      }
    }
    return new DerivedScan(images.with(signals, images.table()), mask);
  }

  private float[] correlated(Random random, double sigma) {
    float[] white = new float[images.grid().voxelCount()];
    for (int voxel = 0; voxel < white.length; voxel++) {
      white[voxel] = (float) (random.nextGaussian() * sigma / Math.sqrt(1 + 4 * SHARED * SHARED));
    }
    float[] mixed = white.clone();
    for (int voxel = 0; voxel < white.length; voxel++) {
      mixed[voxel] += (float) (SHARED * around(white, voxel, images.grid().stride(1)));
    }
    return mixed;
  }

  private static float around(float[] values, int voxel, int row) {
    float sum = 0;
    for (int offset : new int[] {-1, 1, -row, row}) {
      sum += values[Math.floorMod(voxel + offset, values.length)];
    }
    return sum;
  }
}
