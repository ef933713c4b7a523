package org.ellipsa.geometry;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues and eigenvectors of a symmetric matrix, largest value first. */
final class SortedEigen {
  final DMatrixRMaj vectors;
  final double[] values;

  SortedEigen(DMatrixRMaj symmetric) {
    int size = symmetric.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    Matrices.succeed(eigen.decompose(symmetric.copy()));
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
            .toList();
    vectors = new DMatrixRMaj(size, size);
    values = new double[size];
    for (int rank = 0; rank < size; rank++) {
      int found = order.get(rank);
      values[rank] = eigen.getEigenvalue(found).real;
      CommonOps_DDRM.insert(Objects.requireNonNull(eigen.getEigenVector(found)), vectors, 0, rank);
    }
  }

  /** A function of the matrix. */
  DMatrixRMaj map(DoubleUnaryOperator function) {
    return Matrices.withEigenvalues(vectors, rank -> function.applyAsDouble(values[rank]));
  }
}
