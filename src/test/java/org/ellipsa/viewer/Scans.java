package org.ellipsa.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.io.TensorWriter;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Small volumes whose fibres circle the vertical axis. */
public final class Scans {
  public static final Workers WORKERS = new Workers(1);

  /** The eigenvalues along and across the fibres, in mm²/s. */
  public static final double ALONG = 1.6e-3;

  static final double ACROSS = 0.4e-3;

  /** Scanned when first needed. */
  private static final class Head {
    static final Phantom PHANTOM =
        Phantom.scan(new Acquisition(8, 8, 8, 30, 1000, 12, 1, false), WORKERS, Progress.NONE);
  }

  private Scans() {}

  public static TensorField noisy() {
    return rings(Grid.aligned(20, 20, 7, 2, 2, 2), 1e-4);
  }

  public static TensorField truth() {
    return rings(noisy().grid(), 0);
  }

  /** The tissue is a cylinder; the corners of the grid are background. */
  public static TensorField rings(Grid grid, double noise) {
    Random random = new Random(1);
    float[][] planes = new float[TensorField.COMPONENTS][grid.voxelCount()];
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      double[] at = grid.toScanner(grid.coordinate(voxel, 0), grid.coordinate(voxel, 1), 0);
      double radius = Math.hypot(at[0], at[1]);
      double[] fibre = {-at[1] / radius, at[0] / radius, 0};
      int component = 0;
      for (int row = 0; row < 3 && radius < grid.size(0); row++) {
        for (int column = row; column < 3; column++) {
          double clean =
              (ALONG - ACROSS) * fibre[row] * fibre[column] + (row == column ? ACROSS : 0);
          planes[component++][voxel] = (float) (clean + noise * random.nextGaussian());
        }
      }
    }
    return new TensorField(grid, planes);
  }

  public static Path write(TensorField field, Path file) throws IOException {
    TensorWriter.write(
        field, null, file, WriteOptions.keep(), Provenance.of("phantom"), WORKERS, Progress.NONE);
    return file;
  }

  /** Writes the noise-free images of the smallest scan that gives a field, with bval and bvec. */
  public static Path writeRaw(TensorField field, Path file) throws IOException {
    double r = Math.sqrt(0.5);
    double[][] directions = {
      {0, 0, 0}, {r, r, 0}, {r, -r, 0}, {r, 0, r}, {r, 0, -r}, {0, r, r}, {0, r, -r}
    };
    double[] bValues = {0, 1000, 1000, 1000, 1000, 1000, 1000};
    float[][] images = new float[bValues.length][field.grid().voxelCount()];
    for (int image = 0; image < images.length; image++) {
      double[] g = directions[image];
      double[] weights = {
        g[0] * g[0], 2 * g[0] * g[1], 2 * g[0] * g[2], g[1] * g[1], 2 * g[1] * g[2], g[2] * g[2]
      };
      for (int voxel : field.foreground().voxels()) {
        double diffusivity = 0;
        for (int component = 0; component < weights.length; component++) {
          diffusivity += weights[component] * field.plane(component)[voxel];
        }
        images[image][voxel] = (float) (100 * Math.exp(-bValues[image] * diffusivity));
      }
    }
    ImageWriter.writeDiffusion(
        field.grid(), images, new GradientTable(bValues, directions), file, false, WORKERS);
    return file;
  }

  /** Writes a coarse head of 12 directions, in whose fifth image the middle slice is dark. */
  public static Path writeWithDarkSlice(Path file) throws IOException {
    Grid grid = Head.PHANTOM.noisy().grid();
    float[][] images = Head.PHANTOM.images().clone();
    images[4] = images[4].clone();
    int first = grid.index(0, 0, grid.size(2) / 2);
    for (int voxel = first; voxel < first + grid.stride(2); voxel++) {
      images[4][voxel] *= 0.2f;
    }
    ImageWriter.writeDiffusion(grid, images, Head.PHANTOM.gradients(), file, false, WORKERS);
    return file;
  }

  public static TensorImage read(Path file) throws IOException {
    return TensorReader.read(file, ReadOptions.automatic(), WORKERS, Progress.NONE);
  }

  public static void assertSame(TensorField found, TensorField expected) {
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      // Adding zero makes −0 and 0 alike.
      for (int voxel : expected.foreground().voxels()) {
        assertThat(found.plane(component)[voxel] + 0f)
            .isEqualTo(expected.plane(component)[voxel] + 0f);
      }
    }
  }
}
