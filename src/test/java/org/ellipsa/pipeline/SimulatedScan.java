package org.ellipsa.pipeline;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.measure.internal.heldout.Directions;
import org.ellipsa.measure.internal.heldout.ScoredVoxels;
import org.ellipsa.scan.Result;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Raw images of known tensors. */
public final class SimulatedScan {
  public static final Workers WORKERS = Workers.available();

  /** How often each component stands in a tensor. */
  static final int[] TIMES = {1, 2, 2, 1, 2, 1};

  private static final double UNWEIGHTED_SIGNAL = 1000;

  /** In mm²/s. */
  private static final double DETAIL = 0.03e-3;

  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private SimulatedScan() {}

  /**
   * Rings of fibres round the vertical axis. As in a brain, each voxel has some detail of its own.
   */
  public static TensorField bundles(Grid grid) {
    Random random = new Random(2);
    float[][] planes = new float[COMPONENTS][grid.voxelCount()];
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      double x = grid.coordinate(voxel, 0) - grid.size(0) / 2.0 + 0.4;
      double y = grid.coordinate(voxel, 1) - grid.size(1) / 2.0 + 0.4;
      double radius = Math.hypot(x, y);
      double[] fibre = {-y / radius, x / radius, 0};
      double excess = 0.6e-3 * (1 + Math.sin(radius * Math.PI / 4));
      for (int row = 0, c = 0; row < 3; row++) {
        for (int column = row; column < 3; column++) {
          double isotropic = row == column ? 0.8e-3 - excess / 3 : 0;
          double detail = DETAIL * random.nextGaussian();
          planes[c++][voxel] = (float) (isotropic + detail + excess * fibre[row] * fibre[column]);
        }
      }
    }
    return new TensorField(grid, planes);
  }

  /** One b = 0 image, then directions on a spiral over half the sphere, the b-values in turn. */
  public static GradientTable table(int directions, double... shells) {
    double[] bValues = new double[directions + 1];
    double[][] rows = new double[directions + 1][3];
    for (int i = 0; i < directions; i++) {
      double z = (i + 0.5) / directions;
      double radius = Math.sqrt(1 - z * z);
      rows[i + 1] =
          new double[] {
            radius * Math.cos(i * GOLDEN_ANGLE), radius * Math.sin(i * GOLDEN_ANGLE), z
          };
      bValues[i + 1] = shells[i % shells.length];
    }
    return new GradientTable(bValues, rows);
  }

  /** The images with Rician noise, at a signal-to-noise ratio for b = 0. */
  public static DiffusionImages of(TensorField truth, GradientTable table, double snr) {
    Random random = new Random(1);
    float[][] images = new float[table.size()][];
    Arrays.setAll(images, i -> image(truth, Directions.weighting(table, i), snr, random));
    return new DiffusionImages(truth.grid(), images, table);
  }

  /** Writes images as NIfTI with their .bval and .bvec. */
  public static Path write(DiffusionImages scan, Path file) throws IOException {
    float[][] images = new float[scan.count()][];
    Arrays.setAll(images, scan::image);
    ImageWriter.writeDiffusion(scan.grid(), images, scan.table(), file, false, WORKERS);
    return file;
  }

  /**
   * The plain fit's squared error over the result's, in the judged voxels. An error is the
   * Frobenius norm of the difference from the truth, less its trace.
   */
  public static double trueGain(Result scan, Settings settings, TensorField truth) {
    int[] voxels = ScoredVoxels.of(scan.scan().images().orElseThrow(), scan.field());
    TensorField result = scan.denoiser().run(settings, Progress.NONE).field();
    return shapeError(scan.field(), truth, voxels) / shapeError(result, truth, voxels);
  }

  /** The sum of the deviators' squared errors. */
  public static double shapeError(TensorField field, TensorField truth, int[] voxels) {
    double sum = 0;
    for (int voxel : voxels) {
      for (int c = 0; c < COMPONENTS; c++) {
        sum += TIMES[c] * Math.pow(field.plane(c)[voxel] - truth.plane(c)[voxel], 2);
      }
      sum -= 3 * Math.pow(field.meanDiffusivity(voxel) - truth.meanDiffusivity(voxel), 2);
    }
    return sum;
  }

  private static float[] image(TensorField truth, double[] weighting, double snr, Random random) {
    float[] image = new float[truth.grid().voxelCount()];
    for (int voxel : truth.foreground().voxels()) {
      double log = 0;
      for (int c = 0; c < COMPONENTS; c++) {
        log -= weighting[c] * truth.plane(c)[voxel];
      }
      double real = Math.exp(log) + random.nextGaussian() / snr;
      double imaginary = random.nextGaussian() / snr;
      image[voxel] = (float) (UNWEIGHTED_SIGNAL * Math.sqrt(real * real + imaginary * imaginary));
    }
    return image;
  }
}
