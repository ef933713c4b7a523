package org.ellipsa.io.internal.dicom;

import static org.ellipsa.io.internal.dicom.DicomNotice.DICOM_DUPLICATES;
import static org.ellipsa.io.internal.dicom.DicomNotice.DICOM_FILES_DAMAGED;
import static org.ellipsa.io.internal.dicom.DicomNotice.DICOM_FILES_MISSING;
import static org.ellipsa.io.internal.dicom.DicomNotice.DICOM_SORTED;
import static org.ellipsa.io.internal.dicom.DicomNotice.DICOM_UNCHECKED;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ellipsa.notice.Notice;
import org.jspecify.annotations.Nullable;

/**
 * The files of one series, checked by their headers before dcm2niix sees them. What would put a
 * slice in the wrong place or the wrong image is a problem; a loss that leaves the rest right is a
 * warning.
 */
final class CheckedSeries {
  static final String EXPORT_AGAIN = "export the whole series again";

  /** cos 3°: prospective motion correction turns the slices less, and another stack more. */
  private static final double SAME_ORIENTATION = 0.9986;

  /** A localiser has fewer. */
  private static final int FEWEST_ANATOMICAL_SLICES = 6;

  private final List<DicomHeader> all;
  private final List<Notice> notices = new ArrayList<>();
  private List<DicomHeader> files;
  private @Nullable String problem;
  private boolean renumbered;
  private int slices;
  private int images = 1;
  private double step = Double.NaN;

  CheckedSeries(List<DicomHeader> all) {
    this.all = all;
    List<DicomHeader> whole = all.stream().filter(DicomHeader::isWhole).toList();
    files = Duplicates.removedFrom(whole);
    if (files.size() < whole.size()) {
      notices.add(
          DICOM_DUPLICATES.of(
              "second copies of " + count(whole.size() - files.size()) + " were left out"));
    }
    Set<List<?>> there = files.stream().map(Duplicates::place).collect(Collectors.toSet());
    long lost =
        all.stream().filter(f -> !f.isWhole() && !there.contains(Duplicates.place(f))).count();
    Optional<String> defect =
        files.isEmpty() ? Optional.of("Its files are cut short or damaged") : defect();
    if (defect.isPresent()) {
      problem = defect.get() + "; " + EXPORT_AGAIN + ".";
    } else if (lost > 0) {
      notices.add(
          DICOM_FILES_DAMAGED.of(count(lost) + " had to be left out as damaged", EXPORT_AGAIN));
    } else {
      new Completeness(files, slices, images, step)
          .loss()
          .ifPresent(loss -> notices.add(DICOM_FILES_MISSING.of(loss, EXPORT_AGAIN)));
    }
  }

  /** The header that speaks for the series. */
  DicomHeader first() {
    return files.isEmpty() ? all.get(0) : files.get(0);
  }

  /** Every file of the series, copies and damaged ones included. */
  List<DicomHeader> all() {
    return all;
  }

  /** The files to convert; in their right order, if they must be {@link #isRenumbered}. */
  List<DicomHeader> files() {
    return files;
  }

  boolean isRenumbered() {
    return renumbered;
  }

  /** A sentence on why no right image can be made of it. */
  @Nullable String problem() {
    return problem;
  }

  /** Their findings are clauses, to follow the series' name. */
  List<Notice> notices() {
    return notices;
  }

  /** Of each image; 0 if the headers do not say. */
  int slices() {
    return slices;
  }

  int images() {
    return images;
  }

  /** In s/mm²; 0 if none is recorded. */
  double largestB() {
    return encodings()
        .filter(DiffusionEncoding::isWeighted)
        .mapToDouble(DiffusionEncoding::b)
        .max()
        .orElse(0);
  }

  /** Whether it could be a diffusion series or a spin-echo field map. */
  boolean mayBeDiffusion() {
    return largestB() > 0 || first().imageType().contains("DIFFUSION") || first().mayBeSpinEcho();
  }

  /** Whether it is a single whole image of several slices, or one for each echo. */
  boolean isAnatomy() {
    return problem == null
        && slices >= FEWEST_ANATOMICAL_SLICES
        && images == files.stream().map(DicomHeader::contrast).distinct().count()
        && largestB() == 0
        && !first().isEchoPlanar();
  }

  /** What to say of its compressed files if dcm2niix fails on it. */
  Optional<String> compression() {
    return files.stream().flatMap(file -> file.syntax().compression().stream()).findFirst();
  }

  private Stream<DiffusionEncoding> encodings() {
    return all.stream().flatMap(file -> file.frames().stream()).map(DicomFrame::encoding);
  }

  private Optional<String> defect() {
    DicomHeader first = first();
    List<DicomFrame> frames = files.stream().flatMap(file -> file.frames().stream()).toList();
    if (files.stream().anyMatch(file -> !isAlike(file, first))) {
      return Optional.of("Its files differ in size or orientation, so they are of several scans");
    }
    if (first.isMosaic()) {
      slices = first.slicesInMosaic();
      return orderOfVolumes();
    }
    if (first.normal().length() == 0 || frames.stream().anyMatch(f -> f.position() == null)) {
      notices.add(
          DICOM_UNCHECKED.of(
              "its slices record no positions, so their order could not be checked",
              "look at the images"));
      return Optional.empty();
    }
    List<SliceStack> stacks = files.stream().map(file -> SliceStack.of(file.frames())).toList();
    if (first.frames().size() > 1 && stacks.stream().allMatch(stack -> stack.images() == 1)) {
      return defectOfVolumes(stacks).or(this::orderOfVolumes);
    }
    SliceStack stack = SliceStack.of(frames);
    slices = stack.slices().size();
    images = stack.images();
    step = stack.step();
    return stack.defect().or(() -> orderOfSlices(stack));
  }

  /** Siemens's enhanced files hold an image each, and may follow the head from one to the next. */
  private Optional<String> defectOfVolumes(List<SliceStack> stacks) {
    slices = stacks.stream().mapToInt(stack -> stack.slices().size()).max().orElseThrow();
    step = stacks.get(0).step();
    return stacks.stream().anyMatch(stack -> stack.slices().size() < slices)
        ? Optional.of("Slices are missing from some of its images")
        : stacks.stream().flatMap(stack -> stack.defect().stream()).findFirst();
  }

  /** Any order is right for whole images, but dcm2niix drops those whose numbers repeat. */
  private Optional<String> orderOfVolumes() {
    images = files.size();
    if (images == 1 || Completeness.areNumbered(files)) {
      return Optional.empty();
    }
    return sort(new ImageOrder(List.of(files.stream().map(file -> file.frames().get(0)).toList())));
  }

  private Optional<String> orderOfSlices(SliceStack stack) {
    if (!stack.isAligned()) {
      return Optional.of("Its images lie in different places, so they are of several scans");
    }
    ImageOrder order = new ImageOrder(stack.slices());
    boolean classic = files.size() == slices * images;
    boolean numbered = Completeness.areNumbered(files);
    if (classic && numbered && order.followsInstanceNumbers()) {
      if (!order.isSpatial()) {
        renumber(order.byRank());
      }
      return Optional.empty();
    }

    boolean encoded = encodings().anyMatch(DiffusionEncoding::hasDirection);
    boolean skips = new Completeness(files, slices, images, step).skippedNumbers().isPresent();
    if (order.byEncoding().isEmpty() || (classic && numbered && skips && !encoded)) {
      return Optional.of("Slices are missing from some of its images");
    }
    // Philips numbers its files at random, and gives each the number of its gradient.
    if (!classic || (numbered && first().data().count(Tag.PHILIPS_GRADIENT_NUMBER) > 0)) {
      return Optional.empty();
    }
    return sort(order);
  }

  private Optional<String> sort(ImageOrder order) {
    if (!order.isUnambiguous()) {
      return Optional.of(
          "Its instance numbers are repeated or out of order, and nothing else sorts its files");
    }
    renumber(order.byEncoding().orElseThrow());
    return Optional.empty();
  }

  private void renumber(List<DicomFrame> order) {
    files = order.stream().map(DicomFrame::header).toList();
    renumbered = true;
    notices.add(
        DICOM_SORTED.of(
            "its instance numbers are repeated or out of order, so its files were sorted by"
                + " position, gradient and time"));
  }

  private static boolean isAlike(DicomHeader one, DicomHeader other) {
    double lengths = one.normal().length() * other.normal().length();
    return one.size().equals(other.size())
        && one.normal().dot(other.normal()) >= SAME_ORIENTATION * lengths;
  }

  private static String count(long files) {
    return files == 1 ? "1 file" : files + " files";
  }
}
