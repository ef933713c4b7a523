package org.ellipsa.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/** A small noisy scan of known tensors, whose images and table a test may spoil before saving. */
final class SimulatedScan {
  /** Fibres in three planes, with air round them. */
  static final TensorField RINGS = Forms.crop(Fixtures.RINGS, new int[] {0, 2, 9}, 20, 22, 10);

  /** Fibres that all run one way, as in a spinal cord. */
  static final TensorField CORD = cord();

  private static final double NOISE = 12;

  final TensorField truth;
  final List<float[]> images = new ArrayList<>();

  /** The x, y, z and b of each entry. */
  final List<double[]> table = new ArrayList<>();

  private final Random random = new Random(2);
  private final float[][] stored;

  SimulatedScan(TensorField truth, double slowing) {
    this.truth = truth;
    this.stored =
        Forms.along(
            truth,
            Forms.axes(Target.FSL.convention(), truth.grid()),
            Order.UPPER.components(),
            1 / slowing);
  }

  /** One unweighted image, then some directions at b = 1000. */
  static SimulatedScan of(TensorField truth, int directions) {
    return new SimulatedScan(truth, 1).baseline(0).shell(1000, directions);
  }

  private static TensorField cord() {
    Grid grid = Grid.aligned(12, 12, 8, 1, 1, 3);
    float[][] planes = new float[TensorField.COMPONENTS][grid.voxelCount()];
    Arrays.fill(planes[TensorField.XX], 4e-4f);
    Arrays.fill(planes[TensorField.YY], 4e-4f);
    Arrays.fill(planes[TensorField.ZZ], 16e-4f);
    return new TensorField(grid, planes);
  }

  /** Adds an image that is weighted alike in all directions. */
  SimulatedScan baseline(double b) {
    float[][] axes =
        Fixtures.signals(stored, new double[][] {{1, 0, 0, b}, {0, 1, 0, b}, {0, 0, 1, b}});
    images.add(noisy(geometricMean(List.of(axes))));
    table.add(new double[] {0, 0, 0, b});
    return this;
  }

  /** Adds evenly spread directions, in a sequence that no shift turns into a rotation. */
  SimulatedScan shell(double b, int directions) {
    for (int i = 0; i < directions; i++) {
      int place = i * (directions % 7 == 0 ? 3 : 7) % directions;
      double z = (place + 0.5) / directions;
      double r = Math.sqrt(1 - z * z);
      double[] row = {r * Math.cos(2.4 * place), r * Math.sin(2.4 * place), z, b};
      images.add(noisy(Fixtures.signals(stored, new double[][] {row})[0]));
      table.add(row);
    }
    return this;
  }

  float[] noisy(float[] signals) {
    float[] image = new float[signals.length];
    for (int voxel = 0; voxel < image.length; voxel++) {
      image[voxel] =
          (float)
              Math.hypot(
                  signals[voxel] + NOISE * random.nextGaussian(), NOISE * random.nextGaussian());
    }
    return image;
  }

  static float[] geometricMean(List<float[]> images) {
    float[] mean = new float[images.get(0).length];
    Arrays.fill(mean, 1);
    for (float[] image : images) {
      for (int voxel = 0; voxel < mean.length; voxel++) {
        mean[voxel] *= (float) Math.pow(image[voxel], 1.0 / images.size());
      }
    }
    return mean;
  }

  TensorImage read(Path folder, ReadOptions options) throws IOException {
    double[][] rows = table.toArray(double[][]::new);
    Files.writeString(folder.resolve("dwi.bval"), Fixtures.text(rows, 3, 4, true));
    Files.writeString(folder.resolve("dwi.bvec"), Fixtures.text(rows, 0, 3, true));
    byte[] bytes = Fixtures.nifti(truth.grid(), images.toArray(float[][]::new));
    return Fixtures.read(Files.write(folder.resolve("dwi.nii"), bytes), options);
  }
}
