package org.ellipsa.workspace.internal.file;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.scan.ScanRequest;
import org.jspecify.annotations.Nullable;

/**
 * The scan, and how it is read and corrected.
 *
 * @param series those that are fitted with the first, as {@link ScanRequest} names them
 * @param reversed those that only measure distortion, named alike
 * @param withinBrain whether only the brain of a head is shown and measured
 * @param reference tensors that count as the truth; null if there are none
 */
public record ScanSetup(
    Path file,
    ReadOptions options,
    List<String> series,
    List<String> reversed,
    Corrections corrections,
    boolean withinBrain,
    @Nullable Path reference) {

  public ScanSetup {
    series = List.copyOf(series);
    reversed = List.copyOf(reversed);
  }

  public static ScanSetup of(ScanRequest asked, boolean withinBrain, @Nullable Path reference) {
    ScanRequest request = asked.absolute();
    return new ScanSetup(
        request.file(),
        request.options(),
        request.series(),
        request.reversed(),
        request.corrections().orElse(Corrections.NONE),
        withinBrain,
        reference);
  }

  public ScanRequest request() {
    return ScanRequest.of(file)
        .withOptions(options)
        .withSeries(series)
        .withReversed(reversed)
        .withCorrections(corrections);
  }
}
