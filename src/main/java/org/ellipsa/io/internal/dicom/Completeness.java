package org.ellipsa.io.internal.dicom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Looks for losses that leave whole images on an even grid: an image, or the slices at an edge.
 *
 * @param slices of each image; 0 if a mosaic does not say
 * @param step between slices, in mm; NaN if it is not known
 */
record Completeness(List<DicomHeader> files, int slices, int images, double step) {
  private static final int MOST_RANGES = 4;

  /** Slices that lie this many times further apart than their files state have lost others. */
  private static final double SKIPPED = 1.8;

  /** What is missing, as a clause. */
  Optional<String> loss() {
    return skippedNumbers().or(this::shortfall);
  }

  /** Whether the files' instance numbers are all there, and all different. */
  static boolean areNumbered(List<DicomHeader> files) {
    return numbers(files, DicomHeader::instance).length == files.size();
  }

  /** Gaps in the instance numbers, or where those repeat, in the images' acquisition numbers. */
  Optional<String> skippedNumbers() {
    if (areNumbered(files)) {
      return gaps(numbers(files, DicomHeader::instance), files.size() / images, "file");
    }
    long[] acquisitions = numbers(files, file -> file.data().number(Tag.ACQUISITION_NUMBER));
    return acquisitions.length == images ? gaps(acquisitions, 1, "image") : Optional.empty();
  }

  private Optional<String> gaps(long[] numbers, int perImage, String noun) {
    List<String> ranges = new ArrayList<>();
    long missing = 0;
    // Some archives number on from the series before, which leaves no whole images' worth.
    boolean headless = images > 1 && (numbers[0] - 1) % Math.max(1, perImage) == 0;
    long last = headless ? Math.min(0, numbers[0] - 1) : numbers[0] - 1;
    for (long number : isStrided(numbers) ? new long[0] : numbers) {
      if (number > last + 1) {
        missing += number - last - 1;
        ranges.add(number == last + 2 ? "" + (last + 1) : (last + 1) + "–" + (number - 1));
      }
      last = number;
    }
    if (missing == 0) {
      return Optional.empty();
    }
    String listed = String.join(", ", ranges.subList(0, Math.min(MOST_RANGES, ranges.size())));
    return Optional.of(
        (missing == 1 ? "1 %s is missing (number " : missing + " %ss are missing (numbers ")
                .formatted(noun)
            + listed
            + (ranges.size() > MOST_RANGES ? " and more)" : ")"));
  }

  /** Numbers such as 10, 20, 30 have no gaps. */
  private static boolean isStrided(long[] numbers) {
    long stride = numbers.length < 3 ? 0 : numbers[1] - numbers[0];
    for (int i = 2; i < numbers.length; i++) {
      stride = numbers[i] - numbers[i - 1] == stride ? stride : 0;
    }
    return stride > 1;
  }

  /** The end of a series leaves no gap, so only what the headers promise can show its loss. */
  private Optional<String> shortfall() {
    DicomHeader first = files.get(0);
    DataSet data = first.data();
    List<DicomFrame> frames = files.stream().flatMap(file -> file.frames().stream()).toList();
    boolean weighted = frames.stream().anyMatch(frame -> frame.encoding().hasDirection());
    int directions =
        switch (first.maker()) {
          case SIEMENS -> data.count(Tag.SIEMENS_DIRECTIONS);
          case GE -> data.count(Tag.GE_DIRECTIONS);
          case PHILIPS -> data.count(Tag.PHILIPS_GRADIENTS);
          default -> 0;
        };
    if (step > SKIPPED * Math.abs(first.first().number(Tag.SPACING_BETWEEN_SLICES))
        && first.first().number(Tag.SPACING_BETWEEN_SLICES) != 0) {
      return Optional.of("slices are missing between all those that are there");
    }
    boolean philips = first.maker() == Manufacturer.PHILIPS;
    boolean uih = first.maker() == Manufacturer.UIH;
    return fewer(images, weighted ? directions : 0, "images")
        .or(() -> fewer(images, weighted ? data.count(Tag.TEMPORAL_POSITIONS) : 0, "images"))
        .or(() -> fewer(slices, philips ? data.count(Tag.PHILIPS_SLICES) : 0, "slices"))
        .or(() -> fewer(files.size(), uih && weighted ? data.count(Tag.UIH_FILES) : 0, "files"))
        .or(() -> fewer(slices * images, data.count(Tag.IMAGES_IN_ACQUISITION), "slices"));
  }

  private static Optional<String> fewer(int found, int promised, String noun) {
    return found == 0 || found >= promised
        ? Optional.empty()
        : Optional.of(
            "%s are missing: it has %s of the %s that its headers state"
                .formatted(noun, found, promised));
  }

  private static long[] numbers(List<DicomHeader> files, ToDoubleFunction<DicomHeader> number) {
    double[] all = files.stream().mapToDouble(number).filter(Double::isFinite).toArray();
    return Arrays.stream(all).mapToLong(value -> (int) value).distinct().sorted().toArray();
  }
}
