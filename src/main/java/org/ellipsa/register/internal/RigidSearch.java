package org.ellipsa.register.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ellipsa.register.internal.MutualInformation.Peak;
import org.ellipsa.register.internal.RigidOptimiser.Fit;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * A multi-start search for the rigid transform between two images. Mutual information takes every
 * start to a peak. Local correlation then refines the best of those on band-pass images, and the
 * best of its own at full resolution.
 */
public final class RigidSearch {
  /** A start within some 25° of the answer finds it, so starts are turned by 40°. */
  private static final double START_ANGLE = Math.toRadians(40);

  /** As a share of the radius: how far a neck, or a slab's place, moves the centre of mass. */
  private static final double START_SHIFT = 0.45;

  /** So many peaks go on to the band-pass images, and so many of those to the fine ones. */
  private static final int CANDIDATES = 20;

  private static final int FINALISTS = 3;

  /** As a share of the radius. Motions that are nearer than this lead to one peak. */
  private static final double APART = 0.1;

  private final boolean swapped;
  private final HeadFrame frame;
  private final Affine toFrame;
  private final Affine centred;
  private final Workers workers;
  private final MutualInformation coarse;
  private final RigidOptimiser middle;
  private final RigidOptimiser fine;

  /** Takes two images that are not blank. */
  public RigidSearch(NormalisedImage moving, NormalisedImage fixed, Workers workers) {
    this.workers = workers;
    swapped = isBetterReference(moving, fixed);
    NormalisedImage reference = swapped ? moving : fixed;
    NormalisedImage image = swapped ? fixed : moving;
    frame = reference.frame();
    toFrame = Affine.shift(frame.centre()).inverse();
    centred = Affine.shift(toFrame.apply(image.frame().centre()));
    PairPyramid ours = new PairPyramid(reference, image.grid(), toFrame, frame.radius());
    PairPyramid theirs = new PairPyramid(image, reference.grid(), toFrame, frame.radius());
    coarse = new MutualInformation(ours.blurred, theirs.blurred, frame);
    middle = new RigidOptimiser(ours.bandPassOfHead(), theirs.bandPass, false, frame, workers);
    fine = new RigidOptimiser(ours.interior(), theirs.fine, true, frame, workers);
    // An optimiser takes the usual variances from its first pose, so that one must overlap.
    middle.correlation(centred);
    fine.correlation(centred);
  }

  /** From the headers, and from the centres of mass put together. */
  public Match near(Progress progress) {
    return best(List.of(centred, Affine.IDENTITY), 1, progress);
  }

  /** From turned and shifted starts, and from every right-angled turn. */
  public Match wide(Progress progress) {
    List<Affine> starts = new ArrayList<>();
    for (Affine turn : turns()) {
      starts.add(turn);
      for (int step = -1; step <= 1; step++) {
        double[] up = {0, 0, step * START_SHIFT * frame.radius()};
        starts.add(Affine.shift(up).after(centred).after(turn));
      }
    }
    rightAngles().forEach(turn -> starts.add(centred.after(turn)));
    return best(starts, FINALISTS, progress);
  }

  /** The {@link DetailAgreement} under a given transform from the fixed to the moving image. */
  public double agreement(Affine transform) {
    return fine.agreement(motion(transform));
  }

  /** The peak next to a transform, or the transform itself if there is none. */
  public Affine refine(Affine transform, Progress progress) {
    Affine start = motion(transform);
    Affine peak = fine.search(start, Level.FINE, progress).motion();
    return frame.distance(peak, start) < APART * frame.radius() ? transform(peak) : transform;
  }

  private Affine motion(Affine transform) {
    return toFrame.after(swapped ? transform.inverse() : transform).after(toFrame.inverse());
  }

  private Affine transform(Affine motion) {
    Affine transform = toFrame.inverse().after(motion).after(toFrame);
    return swapped ? transform.inverse() : transform;
  }

  /** The reference is not interpolated, so it is the much smaller head, or else the coarser one. */
  private static boolean isBetterReference(NormalisedImage one, NormalisedImage other) {
    double size = one.volume() / other.volume();
    return size < 0.5 || (size < 2 && voxelVolume(one) > 1.1 * voxelVolume(other));
  }

  private static double voxelVolume(NormalisedImage image) {
    return Math.abs(Affine.toScanner(image.grid()).determinant());
  }

  private Match best(List<Affine> starts, int finalists, Progress progress) {
    Peak[] peaks = new Peak[starts.size()];
    workers.forEach(
        peaks.length,
        start -> {
          progress.report(0.4 * start / peaks.length);
          peaks[start] = coarse.search(starts.get(start));
        });
    Arrays.sort(peaks, Comparator.comparingDouble(peak -> -peak.score()));
    List<Affine> rough = distinct(Arrays.stream(peaks).map(Peak::motion).toList(), CANDIDATES);
    // Mutual information can lead away from headers that were right, as on a thin slab.
    rough.add(Affine.IDENTITY);
    List<Affine> close = distinct(refined(middle, rough, progress.stage(0.4, 0.7)), finalists);
    // A contrast that is weak in the band-pass images can mislead them in turn.
    close.add(rough.get(0));
    Affine start = refined(fine, distinct(close, close.size()), progress.stage(0.7, 0.9)).get(0);
    Fit fit = fine.search(start, Level.FINE, progress.stage(0.9, 1));
    return new Match(
        transform(fit.motion()), fine.agreement(fit.motion()), fit.uncertainty() / frame.radius());
  }

  /** The first motions that are not near an earlier one. */
  private List<Affine> distinct(List<Affine> motions, int most) {
    List<Affine> kept = new ArrayList<>();
    for (Affine motion : motions) {
      if (kept.size() < most
          && kept.stream().allMatch(one -> frame.distance(one, motion) > APART * frame.radius())) {
        kept.add(motion);
      }
    }
    return kept;
  }

  /** Best first. A mean over few patches is high by chance, so each is weighed by √n. */
  private static List<Affine> refined(
      RigidOptimiser optimiser, List<Affine> starts, Progress progress) {
    List<Fit> fits = new ArrayList<>();
    for (Affine start : starts) {
      double done = (double) fits.size() / starts.size();
      fits.add(optimiser.search(start, Level.MIDDLE, progress.stage(done, done)));
    }
    fits.sort(Comparator.comparingDouble(fit -> -fit.correlation() * Math.sqrt(fit.patches())));
    return fits.stream().map(Fit::motion).toList();
  }

  /** No turn, and one about each of the twelve corners of an icosahedron. */
  private static List<Affine> turns() {
    double golden = (1 + Math.sqrt(5)) / 2;
    double unit = START_ANGLE / Math.hypot(1, golden);
    List<Affine> turns = new ArrayList<>(List.of(Affine.IDENTITY));
    for (int corner = 0; corner < 12; corner++) {
      double[] axis = new double[3];
      axis[corner % 3] = corner < 6 ? unit : -unit;
      axis[(corner + 1) % 3] = golden * (corner % 6 < 3 ? unit : -unit);
      turns.add(Affine.rigid(axis, new double[3]));
    }
    return turns;
  }

  /** The 24 rotations of a cube, as when a head lay otherwise than its header says. */
  private static List<Affine> rightAngles() {
    List<Affine> turns = new ArrayList<>();
    for (int face = 0; face < 6; face++) {
      double[] tip = new double[3];
      tip[face < 4 ? 0 : 1] = Math.PI / 2 * (face < 4 ? face : 2 * face - 9);
      for (int quarter = 0; quarter < 4; quarter++) {
        Affine spin = Affine.rigid(new double[] {0, 0, Math.PI / 2 * quarter}, new double[3]);
        turns.add(Affine.rigid(tip, new double[3]).after(spin));
      }
    }
    return turns;
  }
}
