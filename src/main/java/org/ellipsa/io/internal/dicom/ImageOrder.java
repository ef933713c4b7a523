package org.ellipsa.io.internal.dicom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which slices make which image. dcm2niix goes by instance numbers, and mixes the images without a
 * word where an archive has repeated or shuffled those.
 *
 * @param slices for each place, equally many frames
 */
record ImageOrder(List<List<DicomFrame>> slices) {
  private static final Comparator<DicomFrame> BY_INSTANCE =
      Comparator.comparing(frame -> frame.header().instance());

  private static final Comparator<DicomFrame> BY_TIME =
      Comparator.comparing(
              (DicomFrame frame) -> frame.header().data().count(Tag.ACQUISITION_NUMBER))
          .thenComparing(frame -> frame.header().data().text(Tag.ACQUISITION_TIME));

  /** Whether the instance numbers put the same image at the same rank in every place. */
  boolean followsInstanceNumbers() {
    List<List<DicomFrame>> ranked = sorted(BY_INSTANCE);
    List<DicomFrame> first = ranked.get(0);
    boolean encoded = first.stream().anyMatch(frame -> frame.encoding().hasDirection());
    for (List<DicomFrame> frames : ranked) {
      for (int image = 0; image < first.size(); image++) {
        // Without directions, the numbers must at least run alike in every place.
        if (!frames.get(image).matches(first.get(image))
            || !(encoded || advance(frames, image) == advance(first, image))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the instance numbers run through the slices from one end to the other. */
  boolean isSpatial() {
    List<List<DicomFrame>> ranked = sorted(BY_INSTANCE);
    return IntStream.range(1, ranked.size())
            .mapToObj(i -> BY_INSTANCE.compare(ranked.get(i).get(0), ranked.get(i - 1).get(0)) > 0)
            .distinct()
            .count()
        <= 1;
  }

  /** The frames image by image, matched by the rank of their instance numbers. */
  List<DicomFrame> byRank() {
    List<List<DicomFrame>> ranked = sorted(BY_INSTANCE);
    return IntStream.range(0, ranked.get(0).size())
        .boxed()
        .flatMap(image -> ranked.stream().map(frames -> frames.get(image)))
        .toList();
  }

  /**
   * The frames image by image, matched by their diffusion encoding and then by their time. It is
   * empty if some place has other encodings than the rest.
   */
  Optional<List<DicomFrame>> byEncoding() {
    List<List<DicomFrame>> left = sorted(BY_TIME.thenComparing(BY_INSTANCE));
    List<DicomFrame> order = new ArrayList<>();
    for (DicomFrame image : List.copyOf(left.get(0))) {
      for (List<DicomFrame> frames : left) {
        int match =
            IntStream.range(0, frames.size())
                .filter(i -> frames.get(i).matches(image))
                .findFirst()
                .orElse(-1);
        if (match < 0) {
          return Optional.empty();
        }
        order.add(frames.remove(match));
      }
    }
    return Optional.of(order);
  }

  /** Whether encoding and time tell all images apart. Those with b = 0 may change places. */
  boolean isUnambiguous() {
    for (List<DicomFrame> frames : sorted(BY_TIME)) {
      for (int i = 0; i < frames.size(); i++) {
        DicomFrame one = frames.get(i);
        for (int j = i + 1; j < frames.size() && BY_TIME.compare(one, frames.get(j)) == 0; j++) {
          if (one.matches(frames.get(j)) && !one.encoding().isBaseline()) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static double advance(List<DicomFrame> frames, int image) {
    return frames.get(image).header().instance() - frames.get(0).header().instance();
  }

  private List<List<DicomFrame>> sorted(Comparator<DicomFrame> order) {
    return slices.stream()
        .<List<DicomFrame>>map(frames -> new ArrayList<>(frames.stream().sorted(order).toList()))
        .toList();
  }
}
