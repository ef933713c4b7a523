package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.Random;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/** A ball in noisy air that was never masked. Its core diffuses as a brain does. */
final class ScanInAir {
  static final Grid GRID = Grid.aligned(26, 26, 22, 2, 2, 2);

  private static final int DIRECTIONS = 12;

  private ScanInAir() {}

  static boolean isTissue(int voxel) {
    return radius(voxel) < 19;
  }

  /** Saves dwi.nii with its table; the ball's mantle diffuses more slowly by a factor. */
  static Path save(Path folder, double slowing) throws FileException {
    Random random = new Random(5);
    double[] b = new double[DIRECTIONS + 1];
    double[][] g = new double[b.length][3];
    float[][] images = new float[b.length][GRID.voxelCount()];
    for (int i = 0; i < b.length; i++) {
      double z = (i - 0.5) / DIRECTIONS;
      double r = Math.sqrt(1 - z * z);
      b[i] = i == 0 ? 0 : 1000;
      g[i] = i == 0 ? g[i] : new double[] {r * Math.cos(2.4 * i), r * Math.sin(2.4 * i), z};
      for (int voxel = 0; voxel < GRID.voxelCount(); voxel++) {
        double diffusivity = (radius(voxel) < 13 ? 1 : slowing) * (0.6e-3 + 0.6e-3 * z * z);
        double signal = isTissue(voxel) ? 1000 * Math.exp(-b[i] * diffusivity) : 0;
        images[i][voxel] =
            (float) Math.hypot(signal + 25 * random.nextGaussian(), 25 * random.nextGaussian());
      }
    }
    Path file = folder.resolve("dwi.nii");
    ImageWriter.writeDiffusion(GRID, images, new GradientTable(b, g), file, false, new Workers(1));
    return file;
  }

  private static double radius(int voxel) {
    return VoxelSpace.of(GRID).centreOf(voxel).length();
  }
}
