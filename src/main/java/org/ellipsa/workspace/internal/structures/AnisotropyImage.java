package org.ellipsa.workspace.internal.structures;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;

/**
 * The anisotropic part of each tensor over the tensor's norm, (D − MD·I) / |D|, averaged over
 * blocks of voxels. Its own norm is proportional to FA, and it is zero outside the tissue.
 */
final class AnisotropyImage {
  private static final int COMPONENTS = TensorField.COMPONENTS;

  /** A plane that mirrors more of the tissue out of the field of view is marked down. */
  private static final double LEAST_OVERLAP = 0.5;

  private final ScalarImage[] components = new ScalarImage[COMPONENTS];
  private final VoxelSpace space;

  /** The scanner positions that are compared with their mirror images, and the tensors there. */
  private final Vec3[] points;

  private final double[][] values;

  /** Blocks are about {@code side} mm wide, and at least one voxel. */
  AnisotropyImage(TensorField field, Mask tissue, double side, int mostPoints) {
    Grid grid = field.grid();
    int[] factors = new int[3];
    Arrays.setAll(factors, axis -> (int) Math.max(1, Math.round(side / grid.spacing(axis))));
    Grid blocks = blocksOf(grid, factors);
    float[][] sums = new float[COMPONENTS][blocks.voxelCount()];
    boolean[] filled = new boolean[blocks.voxelCount()];
    double[] tensor = new double[COMPONENTS];
    for (int voxel : tissue.voxels()) {
      Arrays.setAll(tensor, component -> field.plane(component)[voxel]);
      double norm = Math.sqrt(product(tensor, tensor));
      if (norm > 0 && Double.isFinite(norm)) {
        int block =
            blocks.index(
                grid.coordinate(voxel, 0) / factors[0],
                grid.coordinate(voxel, 1) / factors[1],
                grid.coordinate(voxel, 2) / factors[2]);
        filled[block] = true;
        double mean = field.meanDiffusivity(voxel);
        tensor[TensorField.XX] -= mean;
        tensor[TensorField.YY] -= mean;
        tensor[TensorField.ZZ] -= mean;
        for (int component = 0; component < COMPONENTS; component++) {
          sums[component][block] += (float) (tensor[component] / norm);
        }
      }
    }
    Arrays.setAll(components, component -> new ScalarImage(blocks, sums[component]));
    space = VoxelSpace.of(blocks);
    int[] all = IntStream.range(0, filled.length).filter(block -> filled[block]).toArray();
    points = new Vec3[Math.min(mostPoints, all.length)];
    values = new double[points.length][COMPONENTS];
    // Interpolation lessens noise, so points on the lattice would draw the plane off it.
    Random jitter = new Random(1);
    for (int i = 0; i < points.length; i++) {
      Vec3 centre =
          space.toVoxel(space.centreOf(all[(int) ((long) i * all.length / points.length)]));
      Vec3 offset =
          new Vec3(jitter.nextDouble() - 0.5, jitter.nextDouble() - 0.5, jitter.nextDouble() - 0.5);
      points[i] = space.toScanner(centre.plus(offset));
      sample(points[i], values[i]);
    }
  }

  /** The correlation with its own mirror image, from −1 to 1. */
  double symmetryIn(MidsagittalPlane plane) {

    double[] opposite = new double[COMPONENTS];
    double cross = 0;
    double ownSquares = 0;
    double oppositeSquares = 0;
    int compared = 0;
    for (int i = 0; i < points.length; i++) {
      double[] own = values[i];
      sample(plane.reflect(points[i]), opposite);
      if (!Double.isNaN(own[0] + opposite[0])) {
        // A : RBR = A : B − 4 An·Bn + 4 (nᵀAn)(nᵀBn)
        Vec3 n = plane.normal();
        Vec3 a = times(own, n);
        Vec3 b = times(opposite, n);
        cross += product(own, opposite) - 4 * a.dot(b) + 4 * a.dot(n) * b.dot(n);
        ownSquares += product(own, own);
        oppositeSquares += product(opposite, opposite);
        compared++;
      }
    }
    double trust = Math.min(1, compared / (LEAST_OVERLAP * points.length));
    return cross == 0 ? 0 : trust * cross / Math.sqrt(ownSquares * oppositeSquares);
  }

  /** NaN outside the field of view. */
  private void sample(Vec3 point, double[] into) {
    Vec3 at = space.toVoxel(point);
    for (int component = 0; component < COMPONENTS; component++) {
      into[component] =
          components[component].linearAtIndices((float) at.x(), (float) at.y(), (float) at.z());
    }
  }

  private static Grid blocksOf(Grid grid, int[] factors) {
    double[] affine = grid.affine();
    double[] first =
        grid.toScanner((factors[0] - 1) / 2.0, (factors[1] - 1) / 2.0, (factors[2] - 1) / 2.0);
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      sizes[axis] = (grid.size(axis) + factors[axis] - 1) / factors[axis];
      affine[4 * axis + 3] = first[axis];
      for (int row = 0; row < 3; row++) {
        affine[4 * row + axis] *= factors[axis];
      }
    }
    return new Grid(sizes[0], sizes[1], sizes[2], affine);
  }

  /** The Frobenius product of two symmetric tensors, each as xx, xy, xz, yy, yz, zz. */
  private static double product(double[] a, double[] b) {
    return a[0] * b[0] + a[3] * b[3] + a[5] * b[5] + 2 * (a[1] * b[1] + a[2] * b[2] + a[4] * b[4]);
  }

  private static Vec3 times(double[] tensor, Vec3 v) {
    return new Vec3(
        tensor[0] * v.x() + tensor[1] * v.y() + tensor[2] * v.z(),
        tensor[1] * v.x() + tensor[3] * v.y() + tensor[4] * v.z(),
        tensor[2] * v.x() + tensor[4] * v.y() + tensor[5] * v.z());
  }
}
