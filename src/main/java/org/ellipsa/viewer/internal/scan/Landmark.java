package org.ellipsa.viewer.internal.scan;

import java.util.stream.IntStream;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/**
 * Finds where to look first: the most coherent tract near the middle of the tissue. In a brain that
 * is usually the corpus callosum, whose curve shows at a glance whether the axes are right.
 */
public final class Landmark {
  /** About this many voxels are tried, however large the volume. */
  private static final int CANDIDATES = 20_000;

  /** The share of its score that a voxel loses at the tissue's typical distance from the middle. */
  private static final double REMOTENESS = 0.35;

  private Landmark() {}

  /** The array index of a voxel; the middle of the grid if there is no tissue. */
  public static int of(TensorField field) {
    Grid grid = field.grid();
    int[] tissue = field.foreground().voxels();
    int[] tried =
        IntStream.iterate(0, i -> i < tissue.length, i -> i + 1 + tissue.length / CANDIDATES)
            .map(i -> tissue[i])
            .toArray();
    double[] remoteness = remoteness(grid, tried);
    int best = grid.index(grid.size(0) / 2, grid.size(1) / 2, grid.size(2) / 2);
    double bestScore = Double.NEGATIVE_INFINITY;
    Eigensystem middle = new Eigensystem();
    for (int i = 0; i < tried.length; i++) {
      double most = 1 - REMOTENESS * remoteness[i];
      // A voxel is hardly ever more coherent than it is anisotropic, which rules most out at once.
      boolean promising = most * middle.of(field, tried[i]).fractionalAnisotropy() > bestScore;
      double score = promising ? most * coherence(field, tried[i], middle) : bestScore;
      if (score > bestScore) {
        best = tried[i];
        bestScore = score;
      }
    }
    return best;
  }

  /** Weighted squared distances from the centroid, in units of the variance along each axis. */
  private static double[] remoteness(Grid grid, int[] voxels) {
    double[] remoteness = new double[voxels.length];
    for (int axis = 0; axis < 3; axis++) {
      double sum = 0;
      double squares = 0;
      for (int voxel : voxels) {
        double at = grid.coordinate(voxel, axis);
        sum += at;
        squares += at * at;
      }
      // Near the midline both hemispheres are in sight, and can be compared.
      double weight = axis == grid.voxelAxis(0) ? 2 : 1.0 / 3;
      double mean = sum / voxels.length;
      double variance = Math.max(1, squares / voxels.length - mean * mean);
      for (int i = 0; i < voxels.length; i++) {
        double offset = grid.coordinate(voxels[i], axis) - mean;
        remoteness[i] += weight * offset * offset / variance;
      }
    }
    return remoteness;
  }

  /** How far the directions of a voxel and its six neighbours agree, weighted by FA: 0 to 1. */
  private static double coherence(TensorField field, int voxel, Eigensystem middle) {
    Grid grid = field.grid();
    Eigensystem other = new Eigensystem();
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      for (int side = -1; side <= 1; side += 2) {
        int at = grid.coordinate(voxel, axis) + side;
        int next = at < 0 || at >= grid.size(axis) ? voxel : voxel + side * grid.stride(axis);
        if (field.foreground().contains(next) && other.of(field, next).value(2) > 0) {
          double agreement = Math.max(0, 1 - middle.degreesTo(other) / 45);
          sum += other.fractionalAnisotropy() * agreement;
        }
      }
    }
    return sum / 6;
  }
}
