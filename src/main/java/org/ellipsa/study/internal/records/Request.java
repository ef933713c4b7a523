package org.ellipsa.study.internal.records;

import java.util.List;
import java.util.Objects;

/**
 * What was asked of one scan, apart from the contents of its files.
 *
 * @param program the version of Ellipsa that was asked
 * @param options the command-line words for the method, its settings, reading and writing
 * @param corrections as after {@code --corrections}; empty for a file of tensors
 * @param extras what was wanted beside the result, which does not change it
 */
public record Request(
    String program, List<String> options, String corrections, List<String> extras) {
  /** The extra of a held-out gain. */
  public static final String GAIN = "gain";

  /** The start of the extra of a table of regions; checksums of the labels follow. */
  public static final String LABELS = "labels ";

  /** The corrections of a plain fit. */
  static final String UNCORRECTED = "none";

  /** That of a file which is passed over. */
  static final Request NOTHING = new Request("", List.of(), "", List.of());

  /** A damaged record must fail here, when it is read. */
  public Request {
    Objects.requireNonNull(program);
    Objects.requireNonNull(corrections);
    options = List.copyOf(options);
    extras = List.copyOf(extras);
  }

  /**
   * Whether both ask for the same result. The version does not count: an update must not replace
   * results that may have been analysed, so a mixture of versions is reported instead.
   */
  public boolean asksSameAs(Request other) {
    return options.equals(other.options) && corrections.equals(other.corrections);
  }

  /** Whether whatever met this request has met another too. */
  public boolean covers(Request other) {
    return asksSameAs(other) && extras.containsAll(other.extras);
  }

  public Request withExtras(List<String> wanted) {
    return new Request(program, options, corrections, wanted);
  }

  public boolean isOfFirstRelease() {
    return program.equals("1.0.0");
  }

  public boolean hasLabels() {
    return extras.stream().anyMatch(extra -> extra.startsWith(LABELS));
  }

  public boolean corrects() {
    return !corrections.isEmpty() && !corrections.equals(UNCORRECTED);
  }
}
