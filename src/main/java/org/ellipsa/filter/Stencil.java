package org.ellipsa.filter;

import static org.ellipsa.filter.internal.kernel.FaceWeights.AXES;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.FastMathExpr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.kernel.FaceWeights;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;

/** The weights wₖ = λ sₖ g(dₖ/κ) that a Perona-Malik step gives a voxel's neighbours. */
final class Stencil {

  private final boolean exponential;
  private final List<Parameter> thresholds;

  Stencil(Method method, boolean exponential) {
    this.exponential = exponential;
    this.thresholds = thresholds(method);
  }

  /** The weight of the neighbour on a side, which is 0 if there is none. */
  Expr weight(int side, Expr squaredDistance, Parameter threshold) {
    Expr x2 = squaredDistance.times(Input.setting(AXES + thresholds.indexOf(threshold)));
    Expr share = Input.setting(side / 2).times(Input.presence(side));
    return exponential ? share.times(FastMathExpr.exp(x2.negated())) : share.over(x2.plus(1));
  }

  /** What {@link #weight} reads: λ sₖ for each voxel axis, then 1/κ² for each threshold. */
  static float[] values(Grid grid, Settings resolved) {
    List<Parameter> thresholds = thresholds(resolved.method());
    double[] shares = shares(grid, resolved);
    float[] values = new float[AXES + thresholds.size()];
    for (int axis = 0; axis < AXES; axis++) {
      values[axis] = (float) (resolved.number(PeronaMalikParameters.STEP) * shares[axis]);
    }
    for (int i = 0; i < thresholds.size(); i++) {
      values[AXES + i] = (float) Math.pow(resolved.number(thresholds.get(i)), -2);
    }
    return values;
  }

  /** Σsₖ over all neighbours. A step above its inverse is unstable. */
  static double totalShare(Grid grid, Settings settings) {
    double[] shares = shares(grid, settings);
    return 2 * (shares[0] + shares[1] + shares[2]);
  }

  /**
   * sₖ = (h_min/hₖ)² for each voxel axis, and 0 across the slices when filtering slice by slice.
   */
  static double[] shares(Grid grid, Settings settings) {
    double[] spacings = {grid.spacing(0), grid.spacing(1), grid.spacing(2)};
    for (Plane plane : Plane.values()) {
      if (plane.toString().equals(settings.choice(PeronaMalikParameters.SLICES))) {
        spacings[grid.voxelAxis(plane.normal())] = Double.POSITIVE_INFINITY;
      }
    }
    return FaceWeights.shares(spacings);
  }

  private static List<Parameter> thresholds(Method method) {
    List<Parameter> thresholds = new ArrayList<>();
    for (Parameter parameter : method.parameters()) {
      if (parameter.kind() == Parameter.Kind.SCALE) {
        thresholds.add(parameter);
      }
    }
    return thresholds;
  }
}
