package org.ellipsa.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.filter.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about an input. Whatever is null is worked out from the file.
 *
 * @param swap axes of the frame that have changed places
 * @param flip an axis of the frame to reverse; for raw images, an axis of the gradient table
 * @param mask an image on the same grid that is zero outside the foreground
 * @param automaticForeground whether to find the tissue in a volume that was never masked
 * @param bval FSL's b-values, for raw images
 * @param bvec FSL's directions, for raw images
 * @param grad MRtrix's gradient table, for raw images
 * @param maxB in s/mm²; raw images that are weighted more strongly are left out
 * @param series which series of a DICOM folder to read
 */
public record ReadOptions(
    @Nullable Order order,
    @Nullable Frame frame,
    @Nullable Swap swap,
    @Nullable Flip flip,
    @Nullable Unit unit,
    @Nullable Path mask,
    boolean automaticForeground,
    @Nullable Path bval,
    @Nullable Path bvec,
    @Nullable Path grad,
    @Nullable Double maxB,
    @Nullable String series) {

  /**
   * Checks the limit on b.
   *
   * @throws IllegalArgumentException with a sentence, unless it is a positive number
   */
  public ReadOptions {
    if (maxB != null && !(maxB > 0 && Double.isFinite(maxB))) {
      throw new IllegalArgumentException(
          "--max-b must be a positive number of s/mm², such as 1200.");
    }
  }

  /** Options that keep every image of a raw scan, and choose no series. */
  public ReadOptions(
      @Nullable Order order,
      @Nullable Frame frame,
      @Nullable Swap swap,
      @Nullable Flip flip,
      @Nullable Unit unit,
      @Nullable Path mask,
      boolean automaticForeground,
      @Nullable Path bval,
      @Nullable Path bvec,
      @Nullable Path grad) {
    this(order, frame, swap, flip, unit, mask, automaticForeground, bval, bvec, grad, null, null);
  }

  /** Works everything out from the file. */
  public static ReadOptions automatic() {
    return new ReadOptions(null, null, null, null, null, null, true, null, null, null);
  }

  public ReadOptions withOrder(@Nullable Order value) {
    return new ReadOptions(
        value, frame, swap, flip, unit, mask, automaticForeground, bval, bvec, grad, maxB, series);
  }

  public ReadOptions withFrame(@Nullable Frame value) {
    return new ReadOptions(
        order, value, swap, flip, unit, mask, automaticForeground, bval, bvec, grad, maxB, series);
  }

  public ReadOptions withSwap(@Nullable Swap value) {
    return new ReadOptions(
        order, frame, value, flip, unit, mask, automaticForeground, bval, bvec, grad, maxB, series);
  }

  public ReadOptions withFlip(@Nullable Flip value) {
    return new ReadOptions(
        order, frame, swap, value, unit, mask, automaticForeground, bval, bvec, grad, maxB, series);
  }

  public ReadOptions withUnit(@Nullable Unit value) {
    return new ReadOptions(
        order, frame, swap, flip, value, mask, automaticForeground, bval, bvec, grad, maxB, series);
  }

  public ReadOptions withMask(@Nullable Path value) {
    return new ReadOptions(
        order, frame, swap, flip, unit, value, automaticForeground, bval, bvec, grad, maxB, series);
  }

  public ReadOptions withAutomaticForeground(boolean value) {
    return new ReadOptions(
        order, frame, swap, flip, unit, mask, value, bval, bvec, grad, maxB, series);
  }

  public ReadOptions withBval(@Nullable Path value) {
    return new ReadOptions(
        order, frame, swap, flip, unit, mask, automaticForeground, value, bvec, grad, maxB, series);
  }

  public ReadOptions withBvec(@Nullable Path value) {
    return new ReadOptions(
        order, frame, swap, flip, unit, mask, automaticForeground, bval, value, grad, maxB, series);
  }

  public ReadOptions withGrad(@Nullable Path value) {
    return new ReadOptions(
        order, frame, swap, flip, unit, mask, automaticForeground, bval, bvec, value, maxB, series);
  }

  public ReadOptions withMaxB(@Nullable Double value) {
    return new ReadOptions(
        order, frame, swap, flip, unit, mask, automaticForeground, bval, bvec, grad, value, series);
  }

  public ReadOptions withSeries(@Nullable String value) {
    return new ReadOptions(
        order, frame, swap, flip, unit, mask, automaticForeground, bval, bvec, grad, maxB, value);
  }

  /** The command-line words that ask for these options, not quoted for any shell. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    add(words, "--order", order);
    add(words, "--frame", frame);
    add(words, "--swap", swap);
    add(words, "--flip", flip);
    add(words, "--unit", unit);
    add(words, "--mask", mask);
    add(words, "--bval", bval);
    add(words, "--bvec", bvec);
    add(words, "--grad", grad);
    add(words, "--max-b", maxB == null ? null : Parameter.format(maxB));
    add(words, "--series", series);
    if (!automaticForeground) {
      words.add("--no-auto-mask");
    }
    return List.copyOf(words);
  }

  private static void add(List<String> words, String flag, @Nullable Object value) {
    if (value != null) {
      words.add(flag);
      words.add(value.toString());
    }
  }
}
