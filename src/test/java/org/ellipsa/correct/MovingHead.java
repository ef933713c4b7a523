package org.ellipsa.correct;

import java.util.Arrays;
import java.util.Random;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/**
 * Scans a head that is given by formulas, so that it can lie in any pose without interpolation. It
 * is an ellipsoid about the scanner's origin, with pockets of fluid and bending fibres.
 */
final class MovingHead {
  private static final double[] RADII = {56, 66, 50};
  private static final double BRIGHTNESS = 1000;
  private static final double NOISE = 12;

  private final Grid grid;
  private final GradientTable table;
  private final double[][] poses;
  private double[] phase = new double[3];
  private double eddy;

  MovingHead(Grid grid, GradientTable table) {
    this.grid = grid;
    this.table = table;
    poses = new double[table.size()][6];
  }

  /** A grid about the origin, whose voxel axes step by these vectors. */
  static Grid grid(int[] sizes, double[]... axes) {
    double[] affine = new double[12];
    for (int row = 0; row < 3; row++) {
      for (int axis = 0; axis < 3; axis++) {
        affine[4 * row + axis] = axes[axis][row];
        affine[4 * row + 3] -= axes[axis][row] * (sizes[axis] - 1) / 2;
      }
    }
    return new Grid(sizes[0], sizes[1], sizes[2], affine);
  }

  static Grid axial(int slices) {
    return grid(new int[] {36, 40, slices}, vector(4, 0, 0), vector(0, 4, 0), vector(0, 0, 4));
  }

  /** A spiral of directions in a scattered order, with the b-values in turn. */
  static GradientTable table(int count, double... cycle) {
    double[] bValues = new double[count];
    double[][] directions = new double[count][3];
    for (int i = 1; i < count; i++) {
      int place = 7 * i % count;
      double z = (place - 0.5) / (count - 1);
      double radius = Math.sqrt(1 - z * z);
      bValues[i] = cycle[(i - 1) % cycle.length];
      if (bValues[i] > 0) {
        directions[i] = vector(radius * Math.cos(2.4 * place), radius * Math.sin(2.4 * place), z);
      }
    }
    return new GradientTable(bValues, directions);
  }

  static double[] vector(double... values) {
    return values;
  }

  /** From an image on, the head lies shifted by mm along x, y and z, and turned by degrees. */
  MovingHead from(int image, double... shiftAndTurn) {
    Arrays.fill(poses, image, poses.length, shiftAndTurn);
    return this;
  }

  /**
   * Eddy currents shift a point along a unit vector by this share of its place along the gradient.
   */
  MovingHead withEddyCurrents(double[] along, double share) {
    phase = along;
    eddy = share;
    return this;
  }

  double[] pose(int image) {
    return poses[image];
  }

  /** How far a point of the head has moved in an image. */
  double[] shiftOf(double[] point, int image) {
    double[][] rotation = rotation(image);
    double[] shift = new double[3];
    Arrays.setAll(shift, axis -> dot(rotation[axis], point) + poses[image][axis] - point[axis]);
    return shift;
  }

  /** An image's gradient on the axes of the head. */
  double[] rotated(int image) {
    return turnBack(table.direction(image), rotation(image));
  }

  DiffusionImages scan() {
    float[][] images = new float[table.size()][];
    Workers.available().forEach(images.length, image -> images[image] = image(image));
    return new DiffusionImages(grid, images, table);
  }

  private float[] image(int image) {
    Random random = new Random(image + 1);
    double[][] rotation = rotation(image);
    double[] g = table.direction(image);
    double[] rotated = rotated(image);
    double stretch = 1 + eddy * dot(g, phase);
    float[] values = new float[grid.voxelCount()];
    for (int v = 0; v < values.length; v++) {
      double[] p =
          grid.toScanner(grid.coordinate(v, 0), grid.coordinate(v, 1), grid.coordinate(v, 2));
      double distortion = eddy * dot(g, p) / stretch;
      for (int axis = 0; axis < 3; axis++) {
        p[axis] -= distortion * phase[axis] + poses[image][axis];
      }
      double signal = signal(turnBack(p, rotation), table.bValue(image) / 1000, rotated) / stretch;
      double real = signal + NOISE * random.nextGaussian();
      double imaginary = NOISE * random.nextGaussian();
      values[v] = (float) Math.sqrt(real * real + imaginary * imaginary);
    }
    return values;
  }

  private static double signal(double[] p, double b, double[] g) {
    double[] scaled = vector(p[0] / RADII[0], p[1] / RADII[1], p[2] / RADII[2]);
    double depth = 1 - Math.sqrt(dot(scaled, scaled));
    if (depth < -0.25) {
      return 0;
    }
    double folds =
        Math.sin(0.21 * p[0] + 0.08 * p[1])
            + Math.sin(0.19 * p[1] - 0.1 * p[2] + 1)
            + Math.sin(0.22 * p[2] + 0.07 * p[0] + 2);
    double fluid = step(2 * (folds - 1.2));
    double fibres = step(-2 * folds) * step(20 * (depth - 0.2));
    double[] fibre = vector(Math.cos(p[1] / 25), Math.sin(p[1] / 25), p[0] / 50);
    double cosine = dot(fibre, g);
    double tissue = 0.8 + fibres * (1.2 * cosine * cosine / dot(fibre, fibre) - 0.4);
    return BRIGHTNESS * step(28 * depth) * (1 + fluid) * Math.exp(-b * (tissue + 1.6 * fluid));
  }

  /** Rz Ry Rx. */
  private double[][] rotation(int image) {
    double[] s = new double[3];
    double[] c = new double[3];
    Arrays.setAll(s, axis -> Math.sin(Math.toRadians(poses[image][3 + axis])));
    Arrays.setAll(c, axis -> Math.cos(Math.toRadians(poses[image][3 + axis])));
    return new double[][] {
      vector(c[2] * c[1], c[2] * s[1] * s[0] - s[2] * c[0], c[2] * s[1] * c[0] + s[2] * s[0]),
      vector(s[2] * c[1], s[2] * s[1] * s[0] + c[2] * c[0], s[2] * s[1] * c[0] - c[2] * s[0]),
      vector(-s[1], c[1] * s[0], c[1] * c[0])
    };
  }

  private static double[] turnBack(double[] v, double[][] r) {
    double[] result = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      result[axis] = r[0][axis] * v[0] + r[1][axis] * v[1] + r[2][axis] * v[2];
    }
    return result;
  }

  private static double step(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
