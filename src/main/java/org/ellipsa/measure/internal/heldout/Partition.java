package org.ellipsa.measure.internal.heldout;

import static org.ellipsa.volume.TensorField.COMPONENTS;
import static org.ellipsa.volume.TensorField.XY;
import static org.ellipsa.volume.TensorField.XZ;
import static org.ellipsa.volume.TensorField.YZ;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;

/** Deals the weighted images into folds, each of which is hidden in its turn. */
public final class Partition {
  /** With fewer, what is left no longer shows its own noise, and is filtered in another way. */
  public static final int FEWEST_DIRECTIONS = 10;

  private static final int FEWEST_FOLDS = 4;

  private static final int TRIALS = 500;

  /** Keeps the normal matrix invertible where the directions left cannot give a tensor. */
  private static final double RIDGE = 1e-3;

  private Partition() {}

  /**
   * As few folds as hide less than a third of the directions that a tensor can spare. With more
   * hidden, the fits of a noisy scan turn wild, and repairing those passes for gain.
   */
  public static int foldsFor(GradientTable table) {
    int directions = Shells.weighted(table).length;
    int hidden = Math.max(1, (directions - COMPONENTS - 1) / 3);
    return Math.max(FEWEST_FOLDS, (directions + hidden - 1) / hidden);
  }

  /** Whether every remainder still gives a tensor. */
  public static boolean leavesTensors(DiffusionImages images) {
    GradientTable table = images.table();
    return Arrays.stream(of(table, foldsFor(table)))
        .allMatch(hidden -> images.only(rest(table, hidden)).table().whyNoTensor().isEmpty());
  }

  /** Of many seeded partitions, the one whose remainders determine a tensor best. */
  static int[][] of(GradientTable table, int folds) {
    int[][] shells = Directions.shells(table);
    Random random = new Random(0);
    int[][] best = new int[0][];
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
      int[][] partition = deal(shells, folds, random);
      double variance =
          Arrays.stream(partition).mapToDouble(hidden -> variance(table, hidden)).sum();
      if (trial == 0 || variance < least) {
        least = variance;
        best = partition;
      }
    }
    return best;
  }

  /** All images but the hidden ones, which are in ascending order. */
  static int[] rest(GradientTable table, int[] hidden) {
    return IntStream.range(0, table.size())
        .filter(image -> Arrays.binarySearch(hidden, image) < 0)
        .toArray();
  }

  /** Deals shell after shell, so that every fold takes its share of each. */
  private static int[][] deal(int[][] shells, int folds, Random random) {
    int[] order = Arrays.stream(shells).flatMapToInt(shell -> shuffled(shell, random)).toArray();
    int[][] partition = new int[folds][];
    Arrays.setAll(
        partition,
        fold ->
            IntStream.iterate(fold, i -> i < order.length, i -> i + folds)
                .map(i -> order[i])
                .sorted()
                .toArray());
    return partition;
  }

  private static IntStream shuffled(int[] images, Random random) {
    List<Integer> list = Arrays.stream(images).boxed().collect(Collectors.toList());
    Collections.shuffle(list, random);
    return list.stream().mapToInt(Integer::intValue);
  }

  /** The expected squared Frobenius error of a fit without some images, for unit noise. */
  private static double variance(GradientTable table, int[] hidden) {
    DMatrixRMaj design =
        new DMatrixRMaj(
            Arrays.stream(rest(table, hidden))
                .mapToObj(image -> Directions.weighting(table, image))
                .toArray(double[][]::new));
    DMatrixRMaj normal = CommonOps_DDRM.multTransA(design, design, null);
    CommonOps_DDRM.addEquals(normal, RIDGE, CommonOps_DDRM.identity(COMPONENTS));
    CommonOps_DDRM.invert(normal);
    // Each off-diagonal component stands in the tensor twice.
    return CommonOps_DDRM.trace(normal)
        + normal.get(XY, XY)
        + normal.get(XZ, XZ)
        + normal.get(YZ, YZ);
  }
}
