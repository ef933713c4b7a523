package org.ellipsa.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.geometry.Cone;
import org.ellipsa.geometry.FlatEllipsoid;
import org.ellipsa.geometry.Grassmann;
import org.ellipsa.geometry.RankPreservingMean;
import org.ellipsa.geometry.Subspace;
import org.ellipsa.geometry.SubspaceMean;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * The split filter as the paper states it, on the general library: slow, and in double precision.
 */
final class SplitReference {
  private record Parts(SimpleMatrix direction, double axial, FlatEllipsoid flat) {}

  private final Grid grid;
  private final Tissue tissue;
  private final double kappa;
  private final double[] shares = new double[3];
  private Parts[] state;

  /** Prepares a 3-D filter with the default step, the rational conductance and one threshold. */
  SplitReference(TensorField field, double kappa) {
    this.grid = field.grid();
    this.kappa = kappa;
    tissue = new Tissue(field, Workers.available());
    double finest = Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
    for (int axis = 0; axis < 3; axis++) {
      shares[axis] = Math.pow(finest / grid.spacing(axis), 2);
    }
    TensorField floored = tissue.unpacked(tissue.floored());
    state = new Parts[grid.voxelCount()];
    for (int voxel : tissue.voxels()) {
      SimpleMatrix tensor = SimpleMatrix.wrap(Fields.matrix(floored, voxel)).divide(tissue.scale());
      SimpleSVD<SimpleMatrix> svd = tensor.svd();
      SimpleMatrix shape = svd.getW().extractMatrix(1, 3, 1, 3);
      FlatEllipsoid flat = FlatEllipsoid.of(svd.getU().cols(1, 3).getDDRM(), shape.getDDRM());
      state[voxel] = new Parts(svd.getU().cols(0, 1), svd.getSingleValue(0), flat);
    }
  }

  void step() {
    Parts[] next = new Parts[state.length];
    for (int voxel : tissue.voxels()) {
      next[voxel] = step(voxel);
    }
    state = next;
  }

  TensorField joined() {
    return Fields.of(
        grid, voxel -> state[voxel] == null ? new DMatrixRMaj(3, 3) : join(state[voxel]));
  }

  private Parts step(int voxel) {
    Parts own = state[voxel];
    double lambda = 1 / (1 + 2 * (shares[0] + shares[1] + shares[2]));
    SimpleMatrix direction = own.direction;
    double axial = own.axial;
    List<FlatEllipsoid> flats = new ArrayList<>(List.of(own.flat));
    double[] weights = {1, 0, 0, 0, 0, 0, 0};
    for (int side = 0; side < 6; side++) {
      int axis = side / 2;
      int offset = side % 2 == 0 ? 1 : -1;
      int place = grid.coordinate(voxel, axis) + offset;
      Parts other =
          place < 0 || place == grid.size(axis) ? null : state[voxel + offset * grid.stride(axis)];
      if (other == null) {
        continue;
      }
      double share = lambda * shares[axis];
      SimpleMatrix gradient =
          other
              .direction
              .scale(other.direction.dot(own.direction) < 0 ? -1 : 1)
              .minus(own.direction);
      direction = direction.plus(share * conductance(gradient.normF()), gradient);
      axial += share * conductance(other.axial - own.axial) * (other.axial - own.axial);
      double theta = Grassmann.distance(own.flat.range(), other.flat.range());
      double delta =
          Cone.distance(own.flat.shape(), other.flat.carriedInto(own.flat.range()).shape());
      weights[flats.size()] = share * conductance(Math.hypot(theta, delta));
      weights[0] -= weights[flats.size()];
      flats.add(other.flat);
    }
    double[] used = Arrays.copyOf(weights, flats.size());
    return new Parts(
        direction.divide(direction.normF()),
        axial,
        RankPreservingMean.of(flats, used, SubspaceMean.CHORDAL));
  }

  private double conductance(double distance) {
    return 1 / (1 + Math.pow(distance / kappa, 2));
  }

  private DMatrixRMaj join(Parts parts) {
    Subspace across = Subspace.spannedBy(parts.direction.svd().getU().cols(1, 3).getDDRM());
    SimpleMatrix dominant = parts.direction.mult(parts.direction.transpose()).scale(parts.axial);
    return dominant
        .plus(SimpleMatrix.wrap(parts.flat.carriedInto(across).toMatrix()))
        .scale(tissue.scale())
        .getDDRM();
  }
}
