package org.ellipsa.io;

import java.nio.file.Path;
import org.ellipsa.internal.fault.Release;

/** What this copy of Ellipsa knows about itself. */
public final class Installation {
  private Installation() {}

  /** The release, as in "1.0.0". */
  public static String version() {
    return Release.version();
  }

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
