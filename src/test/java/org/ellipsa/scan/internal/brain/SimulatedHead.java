package org.ellipsa.scan.internal.brain;

import java.util.Random;
import java.util.function.Function;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;

/** Scans samples that are given as tissue by position, in mm of an adult's head. */
public final class SimulatedHead {
  public static final Grid GRID = Grid.aligned(48, 60, 40, 4, 4, 4);

  static final Vec3 UP = new Vec3(0, 0, 1);
  static final Tissue AIR = new Tissue(0, 0, 0, UP);
  static final Tissue FLUID = new Tissue(2.5, 3, 3, UP);
  static final Vec3 EYE = new Vec3(32, 98, -28);

  private static final Vec3 SEMI_AXES = new Vec3(64, 80, 56);
  private static final int DIRECTIONS = 12;
  private static final double SNR = 25;

  /** Its unweighted signal over white matter's, and its diffusivities in µm²/ms. */
  record Tissue(double signal, double axial, double radial, Vec3 direction) {}

  private SimulatedHead() {}

  /** A healthy adult's raw images. */
  public static DiffusionImages images() {
    return scan(GRID, 1, SimulatedHead::head);
  }

  /** 0 at the brain's centre, and 1 on its surface. */
  public static double level(Vec3 at) {
    return at.over(SEMI_AXES).length();
  }

  /** Ventricles, white matter with fibres every way, cortex, skull, scalp and an eye. */
  static Tissue head(Vec3 at) {
    double level = level(at);
    if (level < 0.22 || at.minus(EYE).length() < 12) {
      return FLUID;
    }
    if (level < 0.75) {
      return new Tissue(1, 1.4, 0.45, at.with(2, 40 * Math.cos(at.length() / 6)).unit());
    }
    if (level < 1) {
      return new Tissue(1.3, 0.85, 0.8, UP);
    }
    return level > 1.1 && level < 1.22 ? new Tissue(0.7, 1.3, 1.1, UP) : AIR;
  }

  /** With Rician noise; {@code scale} is the sample's size over that which it is given in. */
  static DiffusionImages scan(Grid grid, double scale, Function<Vec3, Tissue> sample) {
    double[] b = new double[DIRECTIONS + 1];
    double[][] directions = new double[b.length][3];
    for (int i = 1; i < b.length; i++) {
      double z = (i - 0.5) / DIRECTIONS;
      double across = Math.sqrt(1 - z * z);
      b[i] = 1000;
      directions[i] = new double[] {across * Math.cos(2.4 * i), across * Math.sin(2.4 * i), z};
    }
    Random random = new Random(1);
    VoxelSpace space = VoxelSpace.of(grid);
    float[][] images = new float[b.length][grid.voxelCount()];
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      Tissue tissue = sample.apply(space.centreOf(voxel).times(1 / scale));
      for (int i = 0; i < b.length; i++) {
        double cosine = tissue.direction.dot(Vec3.of(directions[i]));
        double along = tissue.radial + (tissue.axial - tissue.radial) * cosine * cosine;
        double real = SNR * tissue.signal * Math.exp(-b[i] / 1000 * along) + random.nextGaussian();
        double imaginary = random.nextGaussian();
        images[i][voxel] = (float) (40 * Math.sqrt(real * real + imaginary * imaginary));
      }
    }
    return new DiffusionImages(grid, images, new GradientTable(b, directions));
  }
}
