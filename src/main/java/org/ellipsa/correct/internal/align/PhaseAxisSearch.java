package org.ellipsa.correct.internal.align;

import java.util.OptionalInt;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.register.internal.Level;
import org.ellipsa.register.internal.Matrix;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;

/** Tells whether eddy currents distort a shell, and along which voxel axis. */
final class PhaseAxisSearch {
  /** Distortion under this many standard errors of a pose is not told from what fibres mimic. */
  private static final double STANDARD_ERRORS = 2;

  /** For each point, in variances of its differences. Simulated scans without any reach 0.008. */
  private static final double LEAST_EXPLAINED = 0.012;

  /** The slices are probably stacked along this axis, so its evidence counts by this share. */
  private static final double SLICE_AXIS_SHARE = 0.5;

  private PhaseAxisSearch() {}

  /** The axis that was given, or else the one that explains most; empty if none is needed. */
  static OptionalInt find(
      GroupwiseRegistration group,
      GaussNewtonStep equations,
      Registration.Request request,
      HeadFrame frame,
      int sliceAxis) {
    double rigid = equations.explained(new double[3], Matrix.of(3, group.size(), (i, j) -> 0));
    double least = STANDARD_ERRORS * equations.uncertainty(frame);
    OptionalInt best = OptionalInt.empty();
    double most = Double.NEGATIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      if (request.phaseAxis().isPresent()
          ? axis != request.phaseAxis().getAsInt()
          : isThick(frame.grid(), axis)) {
        continue;
      }
      double[] phase = frame.direction(axis);
      Matrix slopes = group.eddyModel().linear(equations.slopeErrors(phase));
      double explained = equations.explained(phase, slopes) - rigid;
      explained *= axis == sliceAxis ? SLICE_AXIS_SHARE : 1;
      if (explained > most) {
        most = explained;
        boolean needed =
            distortion(phase, slopes, frame) > least
                && explained > LEAST_EXPLAINED * Level.FINE.probes;
        best = needed || !request.onlyIfNeeded() ? OptionalInt.of(axis) : OptionalInt.empty();
      }
    }
    return best;
  }

  /** Whether the voxels are longest along an axis, and square across it: that is no phase axis. */
  private static boolean isThick(Grid grid, int axis) {
    double one = grid.spacing((axis + 1) % 3);
    double other = grid.spacing((axis + 2) % 3);
    return grid.spacing(axis) > 1.05 * one && Math.abs(one - other) < 0.01 * one;
  }

  private static double distortion(double[] phase, Matrix slopes, HeadFrame frame) {
    double squares = 0;
    for (int image = 0; image < slopes.columns(); image++) {
      double distortion = frame.displacement(Affine.shear(phase, slopes.triple(0, image)));
      squares += distortion * distortion;
    }
    return Math.sqrt(squares / slopes.columns());
  }
}
