package org.ellipsa.filter.internal.kernel;

import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Input;

/**
 * The weights that a diffusion step gives a voxel's six face neighbours. One pass computes each
 * edge at its near end, so that the step can read it from both ends.
 */
public final class FaceWeights {
  public static final int AXES = 3;

  /** The {@link Input} that holds the voxels' coordinates before the step. */
  public static final int STATE = 0;

  /** The {@link Input} that holds what was computed for the edges. */
  public static final int EDGES = 1;

  private FaceWeights() {}

  /** sₖ = (h_min/hₖ)² for each voxel axis. An infinite spacing hₖ leaves its axis out. */
  public static double[] shares(double... spacings) {
    double finest = Math.min(spacings[0], Math.min(spacings[1], spacings[2]));
    double[] shares = new double[AXES];
    for (int axis = 0; axis < AXES; axis++) {
      shares[axis] = (finest / spacings[axis]) * (finest / spacings[axis]);
    }
    return shares;
  }

  /** One plane of {@link #EDGES} for the edge on a side, and 0 if there is no neighbour. */
  public static Expr edge(int side, int plane) {
    return side == Neighbours.after(side / 2)
        ? Input.here(EDGES).plane(plane)
        : Input.at(EDGES, side).plane(plane).times(Input.presence(side));
  }

  /** The weight on a side, where {@link #EDGES} holds just one plane for each axis. */
  public static Expr weight(int side) {
    return edge(side, side / 2);
  }
}
