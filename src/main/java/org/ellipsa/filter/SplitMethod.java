package org.ellipsa.filter;

import static org.ellipsa.filter.Parameters.CONDUCTANCE;
import static org.ellipsa.filter.Parameters.ITERATIONS;
import static org.ellipsa.filter.Parameters.KAPPA_AXIAL;
import static org.ellipsa.filter.Parameters.KAPPA_DIRECTION;
import static org.ellipsa.filter.Parameters.KAPPA_FLAT;
import static org.ellipsa.filter.Parameters.SLICES;
import static org.ellipsa.filter.Parameters.STEP;
import static org.ellipsa.filter.internal.kernel.FaceWeights.STATE;
import static org.ellipsa.filter.internal.kernel.FaceWeights.edge;
import static org.ellipsa.filter.internal.kernel.FaceWeights.weight;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.internal.formula.Flat;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Real;
import org.ellipsa.filter.internal.formula.Split;
import org.ellipsa.filter.internal.formula.Symmetric;
import org.ellipsa.filter.internal.formula.Vector;
import org.ellipsa.filter.internal.kernel.FaceWeights;
import org.ellipsa.filter.internal.kernel.Neighbours;

/** The filter of Bonnabel, Collard and Sepulchre (2013), section 6.3. */
final class SplitMethod extends PeronaMalik {
  private static final int PER_EDGE = 3;

  SplitMethod() {
    super(
        "split",
        "Split (rank-preserving)",
        "Smooths each tensor's fibre direction and its cross-section apart. It straightens tracts"
            + " and keeps their FA, but leaves the false anisotropy that noise gives grey matter.",
        List.of(ITERATIONS, KAPPA_DIRECTION, KAPPA_AXIAL, KAPPA_FLAT, STEP, CONDUCTANCE, SLICES));
  }

  @Override
  List<Real> enter(Symmetric tensor) {
    return Split.of(tensor).parts();
  }

  @Override
  List<Real> edges(Stencil stencil) {
    Split own = Split.read(Input.here(STATE));
    List<Real> edges = new ArrayList<>();
    for (int axis = 0; axis < FaceWeights.AXES; axis++) {
      int side = Neighbours.after(axis);
      Split other = Split.read(Input.at(STATE, side));
      Real sign = own.direction().dot(other.direction()).sign();
      Vector gradient = own.direction().minus(other.direction().times(sign));
      Real rise = other.axial().minus(own.axial());
      // The direction's weight carries the sign that keeps v and −v from cancelling.
      edges.add(stencil.weight(side, gradient.dot(gradient), KAPPA_DIRECTION).times(sign));
      edges.add(stencil.weight(side, rise.squared(), KAPPA_AXIAL).times(rise));
      edges.add(stencil.weight(side, own.flat().squaredDistance(other.flat()), KAPPA_FLAT));
    }
    return edges;
  }

  @Override
  List<Real> step() {
    Split own = Split.read(Input.here(STATE));
    List<Vector> pulls = new ArrayList<>();
    Real kept = Real.of(1);
    Real axial = own.axial();
    List<Flat> flats = new ArrayList<>();
    List<Real> weights = new ArrayList<>();
    for (int side = 0; side < Neighbours.SIDES; side++) {
      Split other = Split.read(Input.at(STATE, side));
      Input edge = edge(side).skip(PER_EDGE * (side / 2));
      Real signed = weight(edge, side);
      pulls.add(other.direction().times(signed));
      kept = kept.minus(signed.abs());
      Real flow = weight(edge, side);
      axial = side == Neighbours.after(side / 2) ? axial.plus(flow) : axial.minus(flow);
      flats.add(other.flat());
      weights.add(weight(edge, side));
    }
    // At the largest stable step the pulls alone could sum to nothing.
    Vector direction = own.direction().times(kept.atLeast(1e-6));
    for (Vector pull : pulls) {
      direction = direction.plus(pull);
    }
    flats.add(own.flat());
    weights.add(Real.sum(weights).from(1));
    return new Split(direction.normalised(), axial, Flat.mean(flats, weights)).parts();
  }

  @Override
  Symmetric leave(Input state) {
    return Split.read(state).joined();
  }
}
