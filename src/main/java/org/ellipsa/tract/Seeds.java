package org.ellipsa.tract;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/** The scanner positions from which streamlines start. They never depend on the tensors. */
public final class Seeds {
  private static final double GOLDEN = 0.6180339887498949;

  /** Steps of Roberts's R3 sequence, which fills a cube evenly: 1/g, 1/g², 1/g³ for g⁴ = g + 1. */
  private static final double[] R3 = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};

  private final int count;
  private final IntFunction<double[]> positions;

  private Seeds(int count, IntFunction<double[]> positions) {
    this.count = count;
    this.positions = positions;
  }

  /** Seeds at given positions, each as x, y and z in scanner RAS and mm. */
  public static Seeds at(List<double[]> positions) {
    List<double[]> copies = positions.stream().map(double[]::clone).toList();
    return new Seeds(copies.size(), seed -> copies.get(seed).clone());
  }

  /**
   * Seeds spread evenly through a mask's voxels. They are the same on every run and for every order
   * in which the mask may be stored, and the first few of them already cover the whole mask.
   *
   * @throws IllegalArgumentException if the mask is empty or the count is not positive
   */
  public static Seeds within(Mask mask, int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The number of seeds must be at least 1.");
    }
    if (mask.count() == 0) {
      throw new IllegalArgumentException("Seeds need a mask with at least one voxel.");
    }
    Grid grid = mask.grid();
    RasOrder order = new RasOrder(grid);
    int[] voxels = order.voxels(mask);
    long shuffle = strideThrough(count);
    return new Seeds(
        count,
        seed -> {
          long rank = seed * shuffle % count;
          // Each seed has its own stretch of the voxels; the jitter keeps few seeds off a lattice.
          double place = (rank + spread(rank, GOLDEN)) * voxels.length / count;
          int voxel = voxels[Math.min((int) place, voxels.length - 1)];
          double[] at = new double[3];
          for (int scannerAxis = 0; scannerAxis < 3; scannerAxis++) {
            int axis = order.axes[scannerAxis];
            double offset = order.signs[scannerAxis] * (spread(rank, R3[scannerAxis]) - 0.5);
            at[axis] = grid.coordinate(voxel, axis) + offset;
          }
          return grid.toScanner(at[0], at[1], at[2]);
        });
  }

  /** The same for a region. */
  public static Seeds within(Roi region, int count) {
    return within(region.toMask(), count);
  }

  public int count() {
    return count;
  }

  /** The x, y and z of a seed, counted from 0, in scanner RAS and mm. */
  public double[] position(int seed) {
    return positions.apply(seed);
  }

  /** From 0 to 1, and 0.5 for the first, so that a single seed lies at a voxel's centre. */
  private static double spread(long rank, double step) {
    double sum = 0.5 + rank * step;
    return sum - Math.floor(sum);
  }

  /** A stride that visits 0 to count − 1 once each, always landing far from its last visits. */
  private static long strideThrough(int count) {
    long stride = Math.round(GOLDEN * count);
    while (BigInteger.valueOf(stride).gcd(BigInteger.valueOf(count)).intValue() != 1) {
      stride++;
    }
    return stride;
  }

  /** The voxel axes that run nearest to right, front and up, and which way each does. */
  private static final class RasOrder {
    final int[] axes = new int[3];
    final int[] signs = new int[3];

    RasOrder(Grid grid) {
      for (int scannerAxis = 0; scannerAxis < 3; scannerAxis++) {
        axes[scannerAxis] = grid.voxelAxis(scannerAxis);
        signs[scannerAxis] = grid.direction(scannerAxis, axes[scannerAxis]) < 0 ? -1 : 1;
      }
    }

    /** The array indices of a mask's voxels, in the order that RAS storage would have. */
    int[] voxels(Mask mask) {
      int[] voxels = new int[mask.count()];
      int[] rights = offsets(mask.grid(), 0);
      int[] fronts = offsets(mask.grid(), 1);
      int next = 0;
      for (int up : offsets(mask.grid(), 2)) {
        for (int front : fronts) {
          for (int right : rights) {
            if (mask.contains(up + front + right)) {
              voxels[next++] = up + front + right;
            }
          }
        }
      }
      return voxels;
    }

    private int[] offsets(Grid grid, int scannerAxis) {
      int axis = axes[scannerAxis];
      int[] offsets = new int[grid.size(axis)];
      for (int i = 0; i < offsets.length; i++) {
        offsets[i] = grid.stride(axis) * (signs[scannerAxis] > 0 ? i : offsets.length - 1 - i);
      }
      return offsets;
    }
  }
}
