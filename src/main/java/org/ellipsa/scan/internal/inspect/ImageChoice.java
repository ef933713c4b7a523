package org.ellipsa.scan.internal.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.filter.Parameter;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.gradients.ListedTable;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;

/** Chooses the images of a scan that are measurements, and words why the others are left out. */
final class ImageChoice {
  private final float[][] volumes;
  private final ListedTable listed;
  private final GradientTable table;
  private final List<Notice> notices = new ArrayList<>();

  /** Places in the file, from 0. */
  private int[] kept;

  private int[] undirected = new int[0];

  ImageChoice(float[][] volumes, ListedTable listed) {
    this.volumes = volumes;
    this.listed = listed;
    this.table = listed.table();
    this.kept = IntStream.range(0, volumes.length).toArray();
  }

  List<Notice> notices() {
    return notices;
  }

  /** The measured images within a limit on b, which must be able to give a tensor. */
  DiffusionImages choose(Grid grid, SignalSample sample, @Nullable Double maxB)
      throws FileException {
    DiffusionImages all = new DiffusionImages(grid, Arrays.copyOf(volumes, table.size()), table);
    if (Arrays.stream(volumes).allMatch(image -> Arrays.equals(image, volumes[0]))
        && sample.threshold() > 0) {
      throw listed.unfit(
          "All of its images are identical, so they show no diffusion; export or convert the scan again.");
    }
    int[] blank = leaveOut(sample::isBlank);
    blank = union(blank, inspect(all, sample));
    int[] traces = leaveOut(image -> image < table.size() && table.isTrace(image));
    if (blank.length > 0) {
      notices.add(
          TableNotice.BLANK_IMAGES.of(
              subject(blank) + " blank and left out", "check the scan, or export it again"));
      require(all, "Without its blank images");
    }
    int[] computed = union(traces, trailing(all, sample));
    if (computed.length > 0) {
      notices.add(
          TableNotice.COMPUTED_IMAGES.of(
              subject(computed)
                  + " left out, as a trace image or a map that the scanner computed from the others"));
      require(all, "Without its trace images");
    }
    int[] strong = maxB == null ? new int[0] : leaveOut(Shells.upTo(maxB, table).negate());
    if (maxB != null && strong.length > 0) {
      String limit = Parameter.format(maxB);
      notices.add(
          TableNotice.ABOVE_MAX_B.of(
              (strong.length == 1 ? "One image" : strong.length + " images")
                  + " with a b-value above "
                  + limit
                  + (strong.length == 1 ? " is" : " are")
                  + " left out"));
      if (all.only(kept).table().whyNoTensor().isPresent()) {
        throw new FileException(
            listed.image(),
            TableNotice.MAX_B_TOO_LOW.of(
                "has too few images up to b = "
                    + limit
                    + " for a tensor, since its shells are at b = "
                    + Shells.of(table).stream()
                        .map(shell -> Long.toString(Shells.bValue(table, shell)))
                        .collect(Collectors.joining(", ")),
                "raise --max-b"));
      }
    }
    return all.only(kept);
  }

  /** Leaves out the images of noise, which it returns, and those that have lost their direction. */
  private int[] inspect(DiffusionImages all, SignalSample sample) {
    int[] places = listedOnes();
    LogSignals logs = sample.logs(places);
    if (places.length == 0 || !logs.isEnough()) {
      return new int[0];
    }
    OddImages test = new OddImages(logs, all.only(places).table());
    undirected =
        leaveOut(
            image ->
                image < table.size()
                    && table.isTrace(image)
                    && test.looksDirected(Arrays.binarySearch(places, image)));
    int[] noise = Arrays.stream(test.noise()).map(i -> places[i]).toArray();
    return leaveOut(image -> Arrays.binarySearch(noise, image) >= 0);
  }

  /** One sentence, if a measured image is listed with no direction. */
  Optional<String> lostDirection() {
    return undirected.length == 0
        ? Optional.empty()
        : Optional.of(
            subject(undirected)
                + " left out for want of a direction, although measured along one, so the directions are probably out of step with the images");
  }

  /** Leaves out the computed images at the end. Every image that the table lacks must be one. */
  private int[] trailing(DiffusionImages all, SignalSample sample) throws FileException {
    ComputedImages test = new ComputedImages(sample.logs(kept), all.only(listedOnes()).table());
    int end = kept.length;
    while (test.isComputed(end - 1)) {
      end--;
    }
    int last = kept[end - 1];
    if (last >= table.size()) {
      throw listed.tooShortFor(volumes.length);
    }
    return leaveOut(image -> image > last);
  }

  private int[] leaveOut(IntPredicate test) {
    int[] left = Arrays.stream(kept).filter(test).toArray();
    kept = Arrays.stream(kept).filter(image -> Arrays.binarySearch(left, image) < 0).toArray();
    return left;
  }

  private static int[] union(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).sorted().toArray();
  }

  private int[] listedOnes() {
    return Arrays.stream(kept).filter(image -> image < table.size()).toArray();
  }

  private void require(DiffusionImages all, String condition) throws FileException {
    String reason = all.only(listedOnes()).table().whyNoTensor().orElse("");
    if (!reason.isEmpty()) {
      throw listed.unfit(
          condition + ", " + Character.toLowerCase(reason.charAt(0)) + reason.substring(1));
    }
  }

  /** As in "Images 3 and 7 are". */
  private static String subject(int[] images) {
    List<String> numbers =
        Arrays.stream(images).mapToObj(image -> Integer.toString(image + 1)).toList();
    String last = numbers.get(numbers.size() - 1);
    return numbers.size() == 1
        ? "Image " + last + " is"
        : "Images "
            + String.join(", ", numbers.subList(0, numbers.size() - 1))
            + " and "
            + last
            + " are";
  }
}
