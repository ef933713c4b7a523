package org.ellipsa.cli.internal.align;

import java.nio.file.Path;
import org.ellipsa.scan.internal.align.Placement;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that puts labels or an underlay on a scan. */
public final class PlacementOptions {
  @Option(
      names = "--drawn-on",
      paramLabel = "FILE",
      description =
          "The image that the labels were drawn on, such as a T1, or its number in the scan's DICOM folder. It is registered to the scan, and the labels move with it.")
  private @Nullable Path drawnOn;

  @Mixin private TransformOptions transform = new TransformOptions();

  /** Throws IllegalArgumentException for options that make no sense, before anything is read. */
  public Placement placement() {
    return new Placement(drawnOn, transform.given());
  }
}
