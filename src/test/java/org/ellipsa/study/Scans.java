package org.ellipsa.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.TensorWriter;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Small scans of left-right fibres with a mean diffusivity of 0.8 µm²/ms, as files. */
public final class Scans {
  static final Grid GRID = Grid.aligned(12, 10, 8, 2, 2, 2);

  private static final double[] FIBRE = {1.6, 0, 0, 0.4, 0, 0.4};

  private static final Phantom HEAD =
      Phantom.scan(new Acquisition(6, 6, 6, 30, 1000, 16, 1, false), new Workers(1), Progress.NONE);

  static final Grid HEAD_GRID = HEAD.truth().grid();

  private Scans() {}

  /** Writes the raw images of a coarse head, with their table, after a change to them. */
  public static Path writeRaw(Path file, Consumer<float[][]> change) throws IOException {
    Files.createDirectories(file.getParent());
    float[][] images = Stream.of(HEAD.images()).map(float[]::clone).toArray(float[][]::new);
    change.accept(images);
    ImageWriter.writeDiffusion(HEAD_GRID, images, HEAD.gradients(), file, true, new Workers(1));
    return file;
  }

  /** Writes a scan with a little noise, which differs from name to name. */
  public static Path write(Path file) throws IOException {
    return write(file, field(GRID, 0.05, file.getFileName().toString().hashCode()));
  }

  public static Path write(Path file, TensorField field) throws IOException {
    Files.createDirectories(file.getParent());
    WriteOptions options = WriteOptions.keep().withForce(true);
    TensorWriter.write(
        field, null, file, options, Provenance.of("test"), new Workers(1), Progress.NONE);
    return file;
  }

  /** The noise is each component's standard deviation, in µm²/ms. */
  public static TensorField field(Grid grid, double noise, long seed) {
    Random random = new Random(seed);
    float[][] planes = new float[6][grid.voxelCount()];
    for (int component = 0; component < 6; component++) {
      for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
        planes[component][voxel] =
            (float) (1e-3 * (FIBRE[component] + noise * random.nextGaussian()));
      }
    }
    return new TensorField(grid, planes);
  }
}
