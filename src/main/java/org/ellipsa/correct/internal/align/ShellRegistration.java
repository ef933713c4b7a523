package org.ellipsa.correct.internal.align;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.register.internal.Level;
import org.ellipsa.register.internal.PyramidImage;
import org.ellipsa.register.internal.RigidOptimiser;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Brings groups into the pose of the scan's first b = 0 image. Each shell is registered to the b =
 * 0 images themselves: in a chain of shells, the errors would add up.
 */
final class ShellRegistration {
  /**
   * In voxels. A registration that is less sure is worse than taking the head not to have moved.
   */
  private static final double MOST_UNCERTAINTY = 0.15;

  /** Brains come to 0.2 or more, and pure noise to 0.02. */
  private static final double LEAST_CORRELATION = 0.06;

  /** The share of the correlation that a move must add for each voxel, up to so many voxels. */
  private static final double RISE_PER_VOXEL = 0.06;

  private static final double FULL_RISE_VOXELS = 2;

  /**
   * In voxels. The registration errs by up to a third of this on still heads, where fluid lines
   * them.
   */
  private static final double LEAST_JOLT = 0.5;

  private static final double STANDARD_ERRORS = 4;

  private final Pyramid pyramid;
  private final HeadFrame frame;
  private final Workers workers;
  private boolean jolted;
  private boolean guessed;

  ShellRegistration(Pyramid pyramid, HeadFrame frame, Workers workers) {
    this.pyramid = pyramid;
    this.frame = frame;
    this.workers = workers;
  }

  /** Whether a group as a whole lay far enough from the first image to need a correction. */
  boolean showsMotion() {
    return jolted;
  }

  /** Whether a group could not be registered, and was taken not to have moved when it began. */
  boolean isGuessed() {
    return guessed;
  }

  /** Registers groups, in the order of their b-values, that are each aligned within themselves. */
  void run(List<GroupwiseRegistration> groups, Progress progress) {
    GroupwiseRegistration first = groups.get(0);
    first.rebase(first.pose(0).rigid().inverse());
    PyramidImage reference = first.sharpMean(progress.stage(0, 0));
    List<GroupwiseRegistration> registered = new ArrayList<>(List.of(first));
    for (int i = 1; i < groups.size(); i++) {
      GroupwiseRegistration group = groups.get(i);
      Progress stage = progress.stage((i - 1.0) / (groups.size() - 1), i / (groups.size() - 1.0));
      continueFrom(registered, group);
      PyramidImage image = group.sharpMean(stage.stage(0, 0.5));
      Affine near = approach(reference, image, stage.stage(0.5, 0.75));
      RigidOptimiser sharp = new RigidOptimiser(reference, image, true, frame, workers);
      RigidOptimiser.Fit fit = sharp.search(near, Level.FINE, stage.stage(0.75, 1));
      double voxel = frame.coarseSpacing();
      double moved = frame.displacement(fit.motion()) / voxel;
      double uncertainty = fit.uncertainty() / voxel;
      if (uncertainty <= MOST_UNCERTAINTY
          && fit.correlation() > LEAST_CORRELATION
          && isWorthIt(sharp, fit, moved)) {
        Affine before = group.pose(0).rigid();
        group.rebase(fit.motion());
        group.rebase(Interleaving.refinement(registered, group, fit.uncertainty(), frame));
        double jolt = frame.distance(group.pose(0).rigid(), before) / voxel;
        jolted |= jolt > Math.max(LEAST_JOLT, STANDARD_ERRORS * uncertainty);
      } else {
        group.rebase(Interleaving.refinement(registered, group, frame.radius(), frame));
        guessed = true;
      }
      registered.add(group);
    }
  }

  /** A long way that scales little is a drift where nothing holds, as around a round phantom. */
  private static boolean isWorthIt(
      RigidOptimiser optimiser, RigidOptimiser.Fit fit, double voxels) {
    double rise = RISE_PER_VOXEL * Math.min(voxels, FULL_RISE_VOXELS);
    return voxels < LEAST_JOLT
        || optimiser.correlation(Affine.IDENTITY) < (1 - rise) * fit.correlation();
  }

  /** Takes the head not to have moved between a group and the registered image nearest in time. */
  private static void continueFrom(
      List<GroupwiseRegistration> registered, GroupwiseRegistration group) {
    int nearest = Integer.MAX_VALUE;
    Affine motion = Affine.IDENTITY;
    for (GroupwiseRegistration other : registered) {
      for (int theirs = 0; theirs < other.size(); theirs++) {
        for (int ours = 0; ours < group.size(); ours++) {
          int distance = Math.abs(group.image(ours) - other.image(theirs));
          if (distance < nearest) {
            nearest = distance;
            motion = group.pose(ours).rigid().inverse().after(other.pose(theirs).rigid());
          }
        }
      }
    }
    group.rebase(motion);
  }

  /**
   * Blur widens the reach, but mixes fluid, tissue and air at the outline, which shifts the peak by
   * several voxels on the coarsest level. So each level's answer is only a candidate for the next.
   */
  private Affine approach(PyramidImage reference, PyramidImage image, Progress progress) {
    PyramidImage[] fine = {
      pyramid.blurred(reference, Level.FINE), pyramid.blurred(image, Level.FINE)
    };
    PyramidImage[] middle = coarser(fine, Level.FINE, Level.MIDDLE);
    PyramidImage[] coarse = coarser(middle, Level.MIDDLE, Level.COARSE);
    Progress quick = progress.stage(0, 0);
    Affine far = optimiser(coarse).search(Affine.IDENTITY, Level.COARSE, quick).motion();
    RigidOptimiser onMiddle = optimiser(middle);
    RigidOptimiser.Fit fit =
        onMiddle
            .search(Affine.IDENTITY, Level.MIDDLE, quick)
            .orBetter(onMiddle.search(far, Level.MIDDLE, quick));
    RigidOptimiser onFine = optimiser(fine);
    double unmoved = onFine.correlation(Affine.IDENTITY);
    boolean closer = onFine.correlation(fit.motion()) > unmoved;
    RigidOptimiser.Fit near =
        onFine.search(
            closer ? fit.motion() : Affine.IDENTITY, Level.MIDDLE, progress.stage(0, 0.5));
    if (!closer
        && frame.distance(near.motion(), fit.motion()) > Level.MIDDLE.blur * frame.radius()) {
      near = near.orBetter(onFine.search(fit.motion(), Level.MIDDLE, progress.stage(0.5, 0.5)));
    }
    return near.motion();
  }

  private PyramidImage[] coarser(PyramidImage[] pair, Level from, Level to) {
    return new PyramidImage[] {
      pyramid.coarser(pair[0], from, to), pyramid.coarser(pair[1], from, to)
    };
  }

  private RigidOptimiser optimiser(PyramidImage[] pair) {
    return new RigidOptimiser(pair[0], pair[1], false, frame, workers);
  }
}
