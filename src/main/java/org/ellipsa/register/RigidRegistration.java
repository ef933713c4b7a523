package org.ellipsa.register;

import static org.ellipsa.register.internal.RegistrationNotice.ANOTHER_HEAD;
import static org.ellipsa.register.internal.RegistrationNotice.DOUBTFUL_REGISTRATION;
import static org.ellipsa.register.internal.RegistrationNotice.MIRRORED_HEAD;
import static org.ellipsa.register.internal.RegistrationNotice.NOTHING_TO_REGISTER;
import static org.ellipsa.register.internal.RegistrationNotice.NO_OVERLAP;

import java.util.List;
import java.util.Optional;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.internal.Match;
import org.ellipsa.register.internal.NormalisedImage;
import org.ellipsa.register.internal.RigidSearch;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * The rigid transform between two images of one head, and whether it can be trusted. The images may
 * have any contrasts and grids; {@link RegistrationImage} makes one from tensors, to go with a T1.
 */
public final class RigidRegistration {
  // Limits on the agreement. RegistrationReport prints it for pairs of one head and of two.
  /** Under this {@link #agreement}, images do not show one head in one pose. */
  public static final double ONE_HEAD = 0.3;

  private static final double TRUSTED = 0.4;

  /** A head is not symmetric enough to agree this well with its mirror image. */
  private static final double CERTAIN = 0.55;

  /** A mirror image is the true one if it agrees better by this factor. */
  private static final double MIRROR_ADVANTAGE = 1.2;

  /** The greatest trusted standard error, as a share of the head's radius: 1.5 mm for an adult. */
  private static final double MOST_UNCERTAINTY = 0.025;

  private static final int LEAST_SLICES = 3;

  private final Affine transform;
  private final double agreement;
  private final List<Notice> notices;

  private RigidRegistration(Affine transform, double agreement, Notice... notices) {
    this.transform = transform;
    this.agreement = agreement;
    this.notices = List.of(notices);
  }

  /**
   * Registers two volumes of tensors. Their FA has the last word: where two scans are distorted
   * differently, that aligns the tracts rather than the cortex.
   */
  public static RigidRegistration of(
      TensorField moving, TensorField fixed, Workers workers, Progress progress) {
    RigidRegistration found =
        of(
            RegistrationImage.of(moving),
            RegistrationImage.of(fixed),
            workers,
            progress.stage(0, 0.8));
    NormalisedImage from = new NormalisedImage(RegistrationImage.isotropy(moving));
    NormalisedImage to = new NormalisedImage(RegistrationImage.isotropy(fixed));
    if (!isUsable(from) || !isUsable(to)) {
      return found;
    }
    Affine refined =
        new RigidSearch(from, to, workers).refine(found.transform, progress.stage(0.8, 1));
    return new RigidRegistration(refined, found.agreement, found.notices.toArray(Notice[]::new));
  }

  /** Registers two images. Zeros and NaN count as masked out. */
  public static RigidRegistration of(
      ScalarImage moving, ScalarImage fixed, Workers workers, Progress progress) {
    NormalisedImage from = new NormalisedImage(moving);
    NormalisedImage to = new NormalisedImage(fixed);
    if (!isUsable(from) || !isUsable(to)) {
      return new RigidRegistration(
          Affine.IDENTITY,
          Double.NaN,
          NOTHING_TO_REGISTER.of(
              "One of the images is blank or has fewer than " + LEAST_SLICES + " slices",
              "give two volumes that show the head"));
    }
    Match match = search(new RigidSearch(from, to, workers), progress.stage(0, 0.6));
    Optional<Notice> notice = judge(match);
    if (!from.reaches(to.grid()) && !to.reaches(from.grid())) {
      notice =
          Optional.of(
              NO_OVERLAP.of(
                  "The images do not overlap where their headers place them",
                  "check that both show one part of one head, and have their scanner's headers"));
    } else if (!(match.agreement() >= CERTAIN)) {
      RigidSearch mirror =
          new RigidSearch(new NormalisedImage(moving.moved(mirror(from))), to, workers);
      Progress rest = progress.stage(0.6, 1);
      double mirrored =
          (match.agreement() >= TRUSTED ? mirror.near(rest) : search(mirror, rest)).agreement();
      if (mirrored >= TRUSTED && mirrored > MIRROR_ADVANTAGE * match.agreement()) {
        notice =
            Optional.of(
                MIRRORED_HEAD.of(
                    "One image is a mirror image of the other, so one header has a flipped axis",
                    "convert both from the scanner's files again"));
      }
    }
    progress.report(1);
    return new RigidRegistration(
        match.transform(), match.agreement(), notice.stream().toArray(Notice[]::new));
  }

  /**
   * The {@link #agreement} of two images under each of some transforms, which are left as they are.
   */
  public static double[] agreements(
      ScalarImage moving, ScalarImage fixed, List<Affine> transforms, Workers workers) {
    NormalisedImage from = new NormalisedImage(moving);
    NormalisedImage to = new NormalisedImage(fixed);
    if (!isUsable(from) || !isUsable(to)) {
      return transforms.stream().mapToDouble(transform -> Double.NaN).toArray();
    }
    return transforms.stream().mapToDouble(new RigidSearch(from, to, workers)::agreement).toArray();
  }

  /**
   * From a position in the fixed image to the same anatomy in the moving one, in scanner RAS and
   * mm. After a refusal it is still the best that was found.
   */
  public Affine transform() {
    return transform;
  }

  /** How well the images' fine detail agrees: up to 1, and under 0.3 for two different heads. */
  public double agreement() {
    return agreement;
  }

  /** Why the result is refused or in doubt; empty if it can be trusted. */
  public List<Notice> notices() {
    return notices;
  }

  public boolean isTrusted() {
    return notices.isEmpty();
  }

  /** Why the transform should not be used, as for another head or no overlap. */
  public Optional<Notice> refusal() {
    return notices.stream().filter(each -> each.severity() == Notice.Severity.SERIOUS).findFirst();
  }

  private static boolean isUsable(NormalisedImage image) {
    Grid grid = image.grid();
    return image.frame().radius() > 0
        && Math.min(grid.size(0), Math.min(grid.size(1), grid.size(2))) >= LEAST_SLICES;
  }

  private static Match search(RigidSearch search, Progress progress) {
    Match near = search.near(progress.stage(0, 0.3));
    return near.agreement() >= TRUSTED ? near : near.orBetter(search.wide(progress.stage(0.3, 1)));
  }

  private static Optional<Notice> judge(Match match) {
    if (Double.isNaN(match.agreement())) {
      return Optional.of(
          NOTHING_TO_REGISTER.of(
              "The images have too little in common to be registered",
              "give two volumes that show the same part of the head"));
    }
    if (match.agreement() < ONE_HEAD) {
      return Optional.of(
          ANOTHER_HEAD.of(
              "The images' fine detail does not match at any pose, so they seem to show two heads",
              "check that both are of one subject, and denoise a very noisy scan first"));
    }
    if (match.agreement() < TRUSTED || !(match.uncertainty() <= MOST_UNCERTAINTY)) {
      return Optional.of(
          DOUBTFUL_REGISTRATION.of(
              "The images match only weakly, so their alignment may be wrong",
              "look at one over the other before you rely on it"));
    }
    return Optional.empty();
  }

  /** Exchanges left and right about the centre of the head. */
  private static Affine mirror(NormalisedImage image) {
    return new Affine(-1, 0, 0, 2 * image.frame().centre()[0], 0, 1, 0, 0, 0, 0, 1, 0);
  }
}
