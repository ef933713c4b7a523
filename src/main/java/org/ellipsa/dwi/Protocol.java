package org.ellipsa.dwi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How a series was read out, as far as its header or its JSON says. Times are in seconds.
 * Immutable.
 */
public final class Protocol {
  /** Nothing is known. */
  public static final Protocol UNKNOWN =
      new Protocol(null, Double.NaN, Double.NaN, Double.NaN, List.of());

  private final @Nullable PhaseEncoding phaseEncoding;
  private final double readoutTime;
  private final double echoTime;
  private final double partialFourier;
  private final List<Double> sliceTiming;

  private Protocol(
      @Nullable PhaseEncoding phaseEncoding,
      double readoutTime,
      double echoTime,
      double partialFourier,
      List<Double> sliceTiming) {
    this.phaseEncoding = phaseEncoding;
    this.readoutTime = readoutTime;
    this.echoTime = echoTime;
    this.partialFourier = partialFourier;
    this.sliceTiming = List.copyOf(sliceTiming);
  }

  public Optional<PhaseEncoding> phaseEncoding() {
    return Optional.ofNullable(phaseEncoding);
  }

  /** BIDS's TotalReadoutTime, to which susceptibility distortion is proportional. */
  public OptionalDouble readoutTime() {
    return known(readoutTime);
  }

  public OptionalDouble echoTime() {
    return known(echoTime);
  }

  /** The share of k-space that was sampled; 1 is all. */
  public OptionalDouble partialFourier() {
    return known(partialFourier);
  }

  /** When each slice was excited, by rising voxel index; empty if that is unknown. */
  public List<Double> sliceTiming() {
    return sliceTiming;
  }

  public Protocol withPhaseEncoding(@Nullable PhaseEncoding value) {
    return new Protocol(value, readoutTime, echoTime, partialFourier, sliceTiming);
  }

  /** Here and below, what is not a positive number is unknown. */
  public Protocol withReadoutTime(double seconds) {
    return new Protocol(phaseEncoding, seconds, echoTime, partialFourier, sliceTiming);
  }

  public Protocol withEchoTime(double seconds) {
    return new Protocol(phaseEncoding, readoutTime, seconds, partialFourier, sliceTiming);
  }

  public Protocol withPartialFourier(double share) {
    return new Protocol(phaseEncoding, readoutTime, echoTime, share, sliceTiming);
  }

  public Protocol withSliceTiming(List<Double> seconds) {
    return new Protocol(phaseEncoding, readoutTime, echoTime, partialFourier, seconds);
  }

  private static OptionalDouble known(double value) {
    return value > 0 && Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
