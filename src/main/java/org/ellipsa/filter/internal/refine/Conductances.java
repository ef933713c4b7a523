package org.ellipsa.filter.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Sym3Expr;
import org.ellipsa.filter.internal.kernel.FaceWeights;
import org.ellipsa.filter.internal.kernel.Kernel;
import org.ellipsa.filter.internal.kernel.Neighbours;
import org.ellipsa.filter.internal.tissue.Extent;
import org.ellipsa.volume.Grid;

/** The weights wₖ = λ sₖ g(dₖ/κ) of the guided filter, where κ follows the local noise. */
public final class Conductances {

  /** The kernel's inputs. */
  private static final int GUIDE = 0;

  private static final int NOISE = 1;

  /** Its settings: λ sₖ for each axis, then κ². */
  private static final int KAPPA_SQUARED = FaceWeights.AXES;

  private static final Kernel WEIGHTS = new Kernel(weights());

  private Conductances() {}

  /**
   * The weight of each voxel's edge to its next neighbour on each axis.
   *
   * @param noise the variance of the noise in one coordinate
   * @param kappa the threshold, in standard deviations of that noise
   * @param pace the share of the default step, at most 1
   */
  public static float[][] of(
      Extent extent, float[][] guide, float[] noise, double kappa, double pace) {
    Grid grid = extent.tissue().grid();
    double[] shares = FaceWeights.shares(grid.spacing(0), grid.spacing(1), grid.spacing(2));
    double step = pace / (1 + 2 * (shares[0] + shares[1] + shares[2]));
    float[] settings = new float[KAPPA_SQUARED + 1];
    for (int axis = 0; axis < FaceWeights.AXES; axis++) {
      settings[axis] = (float) (step * shares[axis]);
    }
    settings[KAPPA_SQUARED] = (float) (kappa * kappa);

    return WEIGHTS.run(extent.sweep().withSettings(settings).reading(guide, new float[][] {noise}));
  }

  private static List<Expr> weights() {
    List<Expr> weights = new ArrayList<>();
    for (int axis = 0; axis < FaceWeights.AXES; axis++) {
      int side = Neighbours.after(axis);
      Sym3Expr difference = Input.at(GUIDE, side).tensor().minus(Input.here(GUIDE).tensor());
      Expr noise = Input.here(NOISE).plane(0).min(Input.at(NOISE, side).plane(0));
      Expr kappa2 = noise.times(Input.setting(KAPPA_SQUARED));
      Expr conductance = kappa2.over(difference.squaredNorm().plus(kappa2).plus(1e-20));
      weights.add(conductance.times(Input.setting(axis)).times(Input.presence(side)));
    }
    return weights;
  }
}
