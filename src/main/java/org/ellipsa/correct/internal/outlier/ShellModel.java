package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ellipsa.correct.internal.signal.Contrasts;
import org.ellipsa.dwi.GradientTable;

/**
 * What a tensor can do to the images of one shell: ln S = ln S₀ − b gᵀDg is a constant, a slope in
 * b and five spherical harmonics of order 2. It is linear, so it holds just as well for the mean of
 * ln S over any voxels, however their fibres run. Immutable.
 */
final class ShellModel {
  /** A term that varies less than this over the images comes from rounding in the table. */
  private static final double NEGLIGIBLE = 0.03;

  private final int[] images;

  /** The rows of Qᵀ, an orthonormal basis of the model. */
  private final double[][] basis;

  /** R = I − QQᵀ, which takes ln S to its residuals. */
  private final double[][] projector;

  ShellModel(GradientTable table, int[] images) {
    this.images = images;
    basis = basis(table, images);
    projector = new double[images.length][images.length];
    for (int member = 0; member < images.length; member++) {
      projector[member][member] = 1;
      project(projector[member]);
    }
  }

  int size() {
    return images.length;
  }

  /** A member's place in the scan. */
  int image(int member) {
    return images[member];
  }

  /** The degrees of freedom of the residuals. */
  int freedom() {
    return images.length - basis.length;
  }

  /** A row of R. Read it; never write to it. */
  double[] projector(int member) {
    return projector[member];
  }

  /** Turns a value for each member into its residual, in place; returns the squares explained. */
  double project(double[] values) {
    double explained = 0;
    for (double[] term : basis) {
      double coefficient = 0;
      for (int member = 0; member < values.length; member++) {
        coefficient += term[member] * values[member];
      }
      for (int member = 0; member < values.length; member++) {
        values[member] -= coefficient * term[member];
      }
      explained += coefficient * coefficient;
    }
    return explained;
  }

  private static double[][] basis(GradientTable table, int[] images) {
    boolean weighted = !table.isUnweighted(images[0]);
    double meanB = Arrays.stream(images).mapToDouble(table::bValue).average().orElseThrow();
    DMatrixRMaj design = new DMatrixRMaj(images.length, 2 + Contrasts.ANISOTROPY_TERMS);
    for (int member = 0; member < images.length; member++) {
      design.set(member, 0, 1);
      // A b of 50 s/mm² already dims fluid by a seventh.
      double b = table.bValue(images[member]);
      design.set(member, 1, (b - meanB) / (weighted ? meanB : 500));
      double[] harmonics = Contrasts.anisotropy(table.direction(images[member]));
      for (int term = 0; term < harmonics.length && weighted; term++) {
        design.set(member, 2 + term, b / meanB * harmonics[term]);
      }
    }
    var svd = DecompositionFactory_DDRM.svd(design.numRows, design.numCols, true, false, true);
    svd.decompose(design);
    DMatrixRMaj left = svd.getU(null, false);
    double[][] basis = new double[svd.numberOfSingularValues()][images.length];
    int rank = 0;
    for (int term = 0; term < basis.length; term++) {
      if (svd.getSingularValues()[term] > NEGLIGIBLE) {
        int column = term;
        Arrays.setAll(basis[rank++], member -> left.get(member, column));
      }
    }
    return Arrays.copyOf(basis, rank);
  }
}
