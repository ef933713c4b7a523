package org.ellipsa.correct.internal.series;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.correct.Polarity;
import org.ellipsa.correct.internal.susceptibility.Agreement;
import org.ellipsa.correct.internal.susceptibility.ImagePair;
import org.ellipsa.correct.internal.susceptibility.PairFit;
import org.ellipsa.register.RigidRegistration;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * How a series compares with the first. Two series are opposite if a field that was fitted to
 * coarse images makes their finer detail agree much better than a rigid motion does. That is
 * measured by the share of 1 − {@link Agreement#detail} that is left. {@code
 * correct.PolarityReport} prints the figures behind the limits.
 */
public final class Pairing {
  /** Opposite series leave 0.2 to 0.65, and others 0.77 or more. */
  private static final double OPPOSITE = 0.76;

  /**
   * The same limit if the headers say that they are opposite, and if they say that they are not.
   */
  private static final double AS_STATED = 0.92;

  private static final double AGAINST_HEADERS = 0.7;

  /**
   * In radii. Opposite series need a warp of 0.018 or more, and noise passes for 0.004 at most.
   * With the headers' word for it, a short readout's faint warp is believed.
   */
  private static final double LEAST_WARP = 0.008;

  private static final double LEAST_STATED_WARP = 0.003;

  /** Series whose detail agrees this well have no distortion between them to speak of. */
  private static final double IDENTICAL = 0.97;

  /** Series of one polarity come to 0.77 or more, and those of two axes to 0.68 at most. */
  private static final double ALIKE = 0.72;

  /** The same limit if the headers name one axis, so that noise is the likelier cause. */
  private static final double ALIKE_ON_ONE_AXIS = 0.55;

  /** Two heads come to 0.32 at most, and one head to 0.42 or more. */
  private static final double ONE_HEAD = 0.37;

  /** A uniform phantom has no detail, but no two heads leave so small a residual. */
  private static final double SAME_OBJECT = 0.02;

  private static final double LEAST_OVERLAP = 0.2;

  /** In voxels. A registration of unlike contrasts errs by up to half of this on a still head. */
  private static final double STILL = 0.3;

  private final Polarity polarity;
  private final Headers headers;
  private final SharedContrasts contrasts;
  private final @Nullable PairFit fit;

  private Pairing(
      Polarity polarity, Headers headers, SharedContrasts contrasts, @Nullable PairFit fit) {
    this.polarity = polarity;
    this.headers = headers;
    this.contrasts = contrasts;
    this.fit = fit;
  }

  public static Pairing of(Member first, Member second, Workers workers) {
    SharedContrasts contrasts = SharedContrasts.of(first, second);
    Headers unmoved = new Headers(first.series(), second.series(), Affine.IDENTITY);
    Optional<Pairing> near = compare(unmoved, contrasts, workers);
    if (near.isPresent()) {
      return near.orElseThrow();
    }
    // The head moved far, or the contrasts differ, or it is another head.
    Optional<ScalarImage> fixed = first.anyMean();
    Optional<ScalarImage> moving = second.anyMean();
    Pairing refused = new Pairing(Polarity.OTHER_HEAD, unmoved, contrasts, null);
    if (fixed.isEmpty() || moving.isEmpty()) {
      return refused;
    }
    RigidRegistration search =
        RigidRegistration.of(moving.orElseThrow(), fixed.orElseThrow(), workers, Progress.NONE);
    if (search.refusal().isPresent()) {
      return refused;
    }
    Headers moved = new Headers(first.series(), second.series(), search.transform());
    if (contrasts.isEmpty() && first.displacement(search.transform()) < STILL * first.voxelSize()) {
      moved = unmoved;
    }
    Polarity unseen =
        contrasts.isEmpty() ? moved.polarity().orElse(Polarity.ALIKE) : Polarity.NEITHER;
    return compare(moved, contrasts, workers)
        .orElse(
            search.isTrusted() || contrasts.isEmpty()
                ? new Pairing(unseen, moved, contrasts, null)
                : refused);
  }

  /** The same without a wide search; empty if they do not show one head in about one place. */
  static Optional<Pairing> nearby(Member first, Member second, Workers workers) {
    Headers unmoved = new Headers(first.series(), second.series(), Affine.IDENTITY);
    return compare(unmoved, SharedContrasts.of(first, second), workers);
  }

  public Polarity polarity() {
    return polarity;
  }

  /** With the motion that was found. */
  Headers headers() {
    return headers;
  }

  SharedContrasts contrasts() {
    return contrasts;
  }

  /** The coarse fit, with a field if they are opposite; empty if their images do not compare. */
  Optional<PairFit> fit() {
    return Optional.ofNullable(fit);
  }

  /** Whether the headers call them opposite and the images do not, or the other way round. */
  boolean contradictsHeaders() {
    return headers
        .polarity()
        .filter(stated -> (stated == Polarity.OPPOSITE) != (polarity == Polarity.OPPOSITE))
        .isPresent();
  }

  /** Empty if they do not seem to show one head from this start. */
  private static Optional<Pairing> compare(
      Headers start, SharedContrasts contrasts, Workers workers) {
    if (contrasts.isEmpty()) {
      return Optional.empty();
    }
    ImagePair pair = contrasts.pair(workers);
    PairFit rigid = PairFit.rigid(pair, start.motion());
    Agreement plain = rigid.agreement();
    if (plain.overlap() < LEAST_OVERLAP) {
      return Optional.empty();
    }
    Headers headers = new Headers(start.first(), start.second(), rigid.motion());
    boolean oneHead = isOneHead(plain);
    int likely = headers.axis().orElse(pair.grid().voxelAxis(1));
    for (int axis : IntStream.range(0, 3).map(i -> (likely + i) % 3).toArray()) {
      double limit = limit(headers, axis, axis == likely);
      if (limit == AS_STATED || (limit > 0 && plain.detail() < IDENTICAL)) {
        PairFit field = rigid.withField(axis, -headers.ratio(axis));
        Agreement unwarped = field.agreement();
        boolean featureless = limit == AS_STATED && unwarped.detail() <= ONE_HEAD;
        double left =
            featureless
                ? unwarped.residual() / plain.residual()
                : (1 - unwarped.detail()) / (1 - plain.detail());
        double leastWarp = limit == AS_STATED ? LEAST_STATED_WARP : LEAST_WARP;
        if (isOneHead(unwarped) && left < limit && unwarped.warp() > leastWarp) {
          Headers found = new Headers(start.first(), start.second(), field.motion());
          return Optional.of(new Pairing(Polarity.OPPOSITE, found, contrasts, field));
        }
        oneHead |= isOneHead(unwarped);
      }
    }
    return oneHead
        ? Optional.of(new Pairing(unopposed(headers, plain), headers, contrasts, rigid))
        : Optional.empty();
  }

  private static double limit(Headers headers, int axis, boolean likely) {
    Polarity stated = headers.polarity().orElse(null);
    if (stated == Polarity.ALIKE && headers.ratio(axis) != 1) {
      // Unequal readout times explain a difference along the axis just as well.
      return likely ? 0 : AGAINST_HEADERS;
    }
    if (stated == Polarity.OPPOSITE && likely) {
      return AS_STATED;
    }
    boolean open = stated == null && (likely || headers.axis().isEmpty());
    return open ? OPPOSITE : AGAINST_HEADERS;
  }

  private static boolean isOneHead(Agreement agreement) {
    return agreement.detail() > ONE_HEAD || agreement.residual() < SAME_OBJECT;
  }

  private static Polarity unopposed(Headers headers, Agreement plain) {
    Polarity stated = headers.polarity().orElse(null);
    double least =
        stated == Polarity.NEITHER ? IDENTICAL : headers.shareAxis() ? ALIKE_ON_ONE_AXIS : ALIKE;
    boolean alike = plain.detail() > least || plain.residual() < SAME_OBJECT;
    return alike ? Polarity.ALIKE : Polarity.NEITHER;
  }
}
