package org.ellipsa.io;

import java.nio.file.Path;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.internal.fault.Samples;

/**
 * What this copy of Ellipsa knows about itself.
 *
 * @deprecated it was public only for Ellipsa's own layers. It keeps working, and gains nothing
 */
@Deprecated(since = "1.2.0")
public final class Installation {
  private Installation() {}

  /** The release, as in "1.0.0". */
  public static String version() {
    return Release.version();
  }

  /** The noisy synthetic brain that ships with the application. */
  public static Path sample() {
    return Samples.sample();
  }

  /** The noise-free truth of {@link #sample}. */
  public static Path sampleTruth() {
    return Samples.sampleTruth();
  }
}
