package org.ellipsa.filter;

import static org.ellipsa.filter.PeronaMalikParameters.CONDUCTANCE;
import static org.ellipsa.filter.PeronaMalikParameters.ITERATIONS;
import static org.ellipsa.filter.PeronaMalikParameters.KAPPA_AXIAL;
import static org.ellipsa.filter.PeronaMalikParameters.KAPPA_DIRECTION;
import static org.ellipsa.filter.PeronaMalikParameters.KAPPA_FLAT;
import static org.ellipsa.filter.PeronaMalikParameters.SLICES;
import static org.ellipsa.filter.PeronaMalikParameters.STEP;
import static org.ellipsa.filter.internal.kernel.FaceWeights.STATE;
import static org.ellipsa.filter.internal.kernel.FaceWeights.edge;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.FlatEllipsoidExpr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.SplitExpr;
import org.ellipsa.filter.internal.formula.Sym3Expr;
import org.ellipsa.filter.internal.formula.Vec3Expr;
import org.ellipsa.filter.internal.kernel.FaceWeights;
import org.ellipsa.filter.internal.kernel.Neighbours;

/** The filter of Bonnabel, Collard and Sepulchre (2013), section 6.3. */
final class SplitMethod extends PeronaMalik {
  /** The planes of one edge. */
  private static final int DIRECTION_WEIGHT = 0;

  private static final int AXIAL_FLOW = 1;
  private static final int FLAT_WEIGHT = 2;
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
  List<Expr> enter(Sym3Expr tensor) {
    return SplitExpr.of(tensor).parts();
  }

  @Override
  List<Expr> edges(Stencil stencil) {
    SplitExpr own = SplitExpr.read(Input.here(STATE));
    List<Expr> edges = new ArrayList<>();
    for (int axis = 0; axis < FaceWeights.AXES; axis++) {
      int side = Neighbours.after(axis);
      SplitExpr other = SplitExpr.read(Input.at(STATE, side));
      Expr sign = own.direction().dot(other.direction()).sign();
      Vec3Expr gradient = own.direction().minus(other.direction().times(sign));
      Expr rise = other.axial().minus(own.axial());
      // The direction's weight carries the sign that keeps v and −v from cancelling.
      edges.add(stencil.weight(side, gradient.dot(gradient), KAPPA_DIRECTION).times(sign));
      edges.add(stencil.weight(side, rise.squared(), KAPPA_AXIAL).times(rise));
      edges.add(stencil.weight(side, own.flat().squaredDistance(other.flat()), KAPPA_FLAT));
    }
    return edges;
  }

  @Override
  List<Expr> step() {
    SplitExpr own = SplitExpr.read(Input.here(STATE));
    List<Vec3Expr> terms = new ArrayList<>();
    Expr kept = Expr.of(1);
    Expr axial = own.axial();
    List<FlatEllipsoidExpr> flats = new ArrayList<>();
    List<Expr> weights = new ArrayList<>();
    for (int side = 0; side < Neighbours.SIDES; side++) {
      SplitExpr other = SplitExpr.read(Input.at(STATE, side));
      int first = PER_EDGE * (side / 2);
      Expr signed = edge(side, first + DIRECTION_WEIGHT);
      terms.add(other.direction().times(signed));
      kept = kept.minus(signed.abs());
      Expr flow = edge(side, first + AXIAL_FLOW);
      axial = side == Neighbours.after(side / 2) ? axial.plus(flow) : axial.minus(flow);
      flats.add(other.flat());
      weights.add(edge(side, first + FLAT_WEIGHT));
    }
    // At the largest stable step the neighbours' terms alone could sum to nothing.
    Vec3Expr direction = own.direction().times(kept.atLeast(1e-6));
    for (Vec3Expr term : terms) {
      direction = direction.plus(term);
    }
    flats.add(own.flat());
    weights.add(Expr.sum(weights).from(1));
    return new SplitExpr(direction.normalised(), axial, FlatEllipsoidExpr.mean(flats, weights))
        .parts();
  }

  @Override
  Sym3Expr leave(Input state) {
    return SplitExpr.read(state).joined();
  }
}
