package org.ellipsa.filter.internal.matrix;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The processor time that a new process spends on the decompositions of one brain, compiling
 * included. The argument is {@code own} or {@code ejml}.
 */
public final class EigenSolverCost {
  /** Two halves for each of 32 classes, of 14 places with six coordinates. */
  private static final int MATRICES = 64;

  private static final int SIZE = 84;
  private static final int PATCHES = 512;

  private EigenSolverCost() {}

  public static void main(String[] args) throws InterruptedException {
    Random random = new Random(1);
    float[][] patches = new float[SIZE][PATCHES];
    for (float[] row : patches) {
      for (int t = 0; t < PATCHES; t++) {
        row[t] = (float) random.nextGaussian();
      }
    }
    float[][] matrix =
        FloatMatrices.product(patches, FloatMatrices.transposed(patches, PATCHES), SIZE);
    DMatrixRMaj copy = new DMatrixRMaj(SIZE, SIZE);
    Arrays.setAll(copy.data, cell -> matrix[cell / SIZE][cell % SIZE]);
    // The compiler's work on the lines above is not to be counted.
    Thread.sleep(2000);
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    for (String state : List.of("first brain", "second brain", "third brain")) {
      long start = system.getProcessCpuTime();
      double largest = 0;
      for (int i = 0; i < MATRICES; i++) {
        largest = args[0].equals("own") ? new FloatEigenSolver(matrix).value(0) : ejml(copy);
      }
      System.out.printf(
          "%s, %s: %d ms (largest eigenvalue %.1f)%n",
          args[0], state, (system.getProcessCpuTime() - start) / 1_000_000, largest);
    }
  }

  private static double ejml(DMatrixRMaj matrix) {
    var solver = DecompositionFactory_DDRM.eig(SIZE, true, true);
    if (!solver.decompose(matrix.copy())) {
      throw new ArithmeticException("EJML did not converge.");
    }
    return IntStream.range(0, SIZE)
        .mapToDouble(i -> solver.getEigenvalue(i).real)
        .max()
        .orElseThrow();
  }
}
