package org.ellipsa.internal.fault;

import java.nio.file.Path;

/** The sample data of this copy of Ellipsa. */
public final class Samples {
  private Samples() {}

  /** The noisy synthetic brain that ships with the application. */
  public static Path sample() {
    return sampleData().resolve("synthetic_brain.nii.gz");
  }

  /** The noise-free truth of {@link #sample}. */
  public static Path sampleTruth() {
    return sampleData().resolve("synthetic_brain_truth.nii.gz");
  }

  private static Path sampleData() {
    return Path.of(System.getProperty("ellipsa.home", "."), "sample-data");
  }
}
