package org.ellipsa.study.internal.records;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What was asked of one scan, apart from the contents of its files.
 *
 * @param program the version of Ellipsa that was asked
 * @param options the command-line words for the method, its settings, reading and writing
 * @param corrections as after {@code --corrections}; empty for a file of tensors
 * @param correctionsInFull the same spelled out, since "auto" grows from release to release
 * @param partners a checksum of the other series that bear on the result; empty if there are none
 * @param extras what was wanted beside the result, which does not change it
 */
public record Request(
    String program,
    List<String> options,
    String corrections,
    String correctionsInFull,
    String partners,
    List<String> extras) {
  /** The extra of a held-out gain. */
  public static final String GAIN = "gain";

  /** The extra of maps and a mask. */
  public static final String MAPS = "maps";

  /** The start of the extra of a table of regions; checksums of the labels follow. */
  public static final String LABELS = "labels ";

  /** The extra of metrics over all tissue. */
  public static final String ALL_TISSUE = "all tissue";

  /** That of a file which is passed over. */
  static final Request NOTHING = new Request("", List.of(), "", "", "", List.of());

  /** A damaged record must fail here, when it is read. */
  public Request {
    Stream.of(program, corrections, correctionsInFull, partners).forEach(Objects::requireNonNull);
    options = List.copyOf(options);
    extras = List.copyOf(extras);
  }

  /**
   * Whether both ask for the same result. The version does not count: an update must not replace
   * results that may have been analysed, so a mixture of versions is reported instead.
   */
  public boolean asksSameAs(Request other) {
    return options.equals(other.options) && correctionsInFull.equals(other.correctionsInFull);
  }

  /** Whether whatever met this request has met another too. */
  public boolean covers(Request other) {
    return asksSameAs(other)
        && partners.equals(other.partners)
        && other.extras.stream().allMatch(extra -> has(extra) || extra.equals(ALL_TISSUE));
  }

  public Request with(String partnersChecksum, List<String> wanted) {
    return new Request(program, options, corrections, correctionsInFull, partnersChecksum, wanted);
  }

  /** Whether it has an extra that starts so. */
  public boolean has(String extra) {
    return extras.stream().anyMatch(own -> own.startsWith(extra));
  }
}
