package org.ellipsa.io.internal.dicom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.space.Vec3;

/**
 * Frames by their place along the slices' normal.
 *
 * @param slices for each place, its frames in all images
 * @param places in mm
 */
record SliceStack(List<List<DicomFrame>> slices, List<Double> places) {
  /** Positions are rounded. Those within this share of a slice's thickness are one. */
  private static final double SAME_PLACE = 0.1;

  /** In mm, for slices that state no thickness. */
  private static final double LEAST_TOLERANCE = 0.005;

  /** A step that is this much longer than the shortest is no rounding. */
  private static final double UNEVEN = 1.2;

  /** Every frame must have a position. */
  static SliceStack of(List<DicomFrame> frames) {
    DicomHeader first = frames.get(0).header();
    Vec3 normal = first.normal();
    double thickness = first.first().number(Tag.SLICE_THICKNESS);
    double tolerance = thickness > 0 ? SAME_PLACE * thickness : LEAST_TOLERANCE;
    List<List<DicomFrame>> slices = new ArrayList<>();
    List<Double> places = new ArrayList<>();
    for (DicomFrame frame :
        frames.stream().sorted(Comparator.comparing(f -> place(f, normal))).toList()) {
      double place = place(frame, normal);
      if (places.isEmpty() || place - places.get(places.size() - 1) > tolerance) {
        places.add(place);
        slices.add(new ArrayList<>());
      }
      slices.get(slices.size() - 1).add(frame);
    }
    return new SliceStack(slices, places);
  }

  /** The most frames that any place has. */
  int images() {
    return slices.stream().mapToInt(List::size).max().orElse(0);
  }

  /** The shortest distance between neighbours, in mm; NaN for a single slice. */
  double step() {
    return IntStream.range(1, places.size()).mapToDouble(this::stepTo).min().orElse(Double.NaN);
  }

  /** What is wrong, if the slices do not make whole images on an even grid. */
  Optional<String> defect() {
    double step = step();
    for (int slice = 1; slice < places.size(); slice++) {
      if (stepTo(slice) > UNEVEN * step) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "Slices are missing: there is a gap of %.3g mm after slice %d, where others lie"
                    + " %.3g mm apart",
                stepTo(slice),
                slice,
                step));
      }
    }
    int images = images();
    int lacking = slices.stream().mapToInt(frames -> images - frames.size()).sum();
    return lacking == 0
        ? Optional.empty()
        : Optional.of(
            "Slices are missing or damaged: %s images of %s slices lack %s of them"
                .formatted(images, slices.size(), lacking));
  }

  /** Whether the slices lie at one point of their planes, as those of one acquisition do. */
  boolean isAligned() {
    double reach = Double.isNaN(step()) ? Double.POSITIVE_INFINITY : step() / 2;
    return slices.stream()
        .allMatch(
            frames ->
                frames.stream()
                    .allMatch(each -> corner(each).minus(corner(frames.get(0))).length() < reach));
  }

  private double stepTo(int slice) {
    return places.get(slice) - places.get(slice - 1);
  }

  private static double place(DicomFrame frame, Vec3 normal) {
    return corner(frame).dot(normal);
  }

  private static Vec3 corner(DicomFrame frame) {
    return Objects.requireNonNull(frame.position());
  }
}
