package org.ellipsa.workspace.internal.file;

import org.ellipsa.scan.ScanRequest;

import org.ellipsa.correct.Corrections;
import org.jspecify.annotations.Nullable;
import java.nio.file.Path;
import org.ellipsa.io.ReadOptions;

/**
 * The scan, and how it is read and corrected.
 *
 * @param withinBrain whether only the brain of a head is shown and measured
 * @param reference tensors that count as the truth; null if there are none
 */
public record ScanSetup(
    Path file, ReadOptions options, Corrections corrections, boolean withinBrain, @Nullable Path reference) {

  public ScanRequest request() {
    return ScanRequest.of(file).withOptions(options).withCorrections(corrections);
  }
}
