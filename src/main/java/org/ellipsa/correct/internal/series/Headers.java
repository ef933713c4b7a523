package org.ellipsa.correct.internal.series;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ellipsa.correct.Polarity;
import org.ellipsa.correct.internal.susceptibility.ImagePair;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.dwi.Series;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;

/**
 * What the headers of two series say of their phase encoding, once the head's motion is known.
 *
 * @param motion from the first series' scanner coordinates to the second's
 */
record Headers(Series first, Series second, Affine motion) {
  /** cos 25°. Axes further apart in the head distort it in different ways. */
  private static final double PARALLEL = 0.9;

  /** Converters round readout times, or estimate them. Closer than this, they are equal. */
  private static final double ROUNDING = 1.06;

  /** Beyond this ratio, one of two readout times is in another unit. */
  private static final double MOST_RATIO = 5;

  /** The first series' voxel axis of phase encoding, from either header. */
  OptionalInt axis() {
    return direction(first).or(() -> direction(second).map(motion.inverse()::turn)).stream()
        .mapToInt(direction -> ImagePair.nearestAxis(grid(first), direction))
        .findAny();
  }

  /** Whether both name an axis, and it is the same one in the head. */
  boolean shareAxis() {
    return Math.abs(cosine().orElse(0)) >= PARALLEL;
  }

  /** Empty if the headers do not tell. */
  Optional<Polarity> polarity() {
    if (cosine().isEmpty()) {
      return Optional.empty();
    }
    double product = cosine().orElseThrow() * sign(first) * sign(second);
    if (!shareAxis()) {
      return Optional.of(Polarity.NEITHER);
    }
    return product == 0
        ? Optional.empty()
        : Optional.of(product > 0 ? Polarity.ALIKE : Polarity.OPPOSITE);
  }

  /**
   * The size of the second series' displacement over the first's. A field of f Hz displaces by f ×
   * the total readout time, in voxels. Without both times, they are taken to distort equally.
   */
  double ratio(int firstAxis, int secondAxis) {
    double ratio = statedRatio(firstAxis, secondAxis);
    double factor = Math.max(ratio, 1 / ratio);
    return factor > ROUNDING && factor <= MOST_RATIO ? ratio : 1;
  }

  /** The same, if the second is distorted along the same axis of the head. */
  double ratio(int firstAxis) {
    return ratio(firstAxis, secondAxis(firstAxis));
  }

  boolean isRatioImplausible(int firstAxis) {
    double ratio = statedRatio(firstAxis, secondAxis(firstAxis));
    return Math.max(ratio, 1 / ratio) > MOST_RATIO;
  }

  /** The second series' voxel axis that lies nearest, in the head, to one of the first's. */
  int secondAxis(int firstAxis) {
    return ImagePair.nearestAxis(grid(second), motion.turn(ImagePair.unit(grid(first), firstAxis)));
  }

  private double statedRatio(int firstAxis, int secondAxis) {
    OptionalDouble one = first.protocol().readoutTime();
    OptionalDouble other = second.protocol().readoutTime();
    if (one.isEmpty() || other.isEmpty()) {
      return 1;
    }
    return other.orElseThrow()
        * grid(second).spacing(secondAxis)
        / (one.orElseThrow() * grid(first).spacing(firstAxis));
  }

  private OptionalDouble cosine() {
    return direction(first).stream()
        .flatMap(
            one -> direction(second).map(other -> Affine.dot(motion.turn(one), other)).stream())
        .mapToDouble(Double::doubleValue)
        .findAny();
  }

  private static Optional<double[]> direction(Series series) {
    return series
        .protocol()
        .phaseEncoding()
        .map(known -> ImagePair.unit(grid(series), known.axis()));
  }

  private static int sign(Series series) {
    return series.protocol().phaseEncoding().map(PhaseEncoding::sign).orElse(0);
  }

  private static Grid grid(Series series) {
    return series.images().grid();
  }
}
