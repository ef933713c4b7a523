package org.ellipsa.cli.internal.align;

import java.nio.file.Path;
import org.ellipsa.io.internal.transform.TransformFormat;
import org.ellipsa.scan.internal.align.GivenTransform;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that takes a transform file. */
public final class TransformOptions {
  @Option(
      names = "--transform",
      paramLabel = "FILE",
      description =
          "A rigid or affine transform from 'ellipsa register', ANTs, FLIRT or MRtrix, made with the image that is to move as the moving one.")
  private @Nullable Path file;

  @Option(
      names = "--transform-format",
      paramLabel = "TOOL",
      description = "Overrule the detected format of a bare matrix: flirt or mrtrix.")
  private @Nullable TransformFormat format;

  @Option(
      names = "--inverse",
      description = "The transform was made with the moving and the fixed image exchanged.")
  private boolean inverse;

  /**
   * Null if none is given.
   *
   * @throws IllegalArgumentException if the other options are given without it
   */
  public @Nullable GivenTransform given() {
    if (file == null && (format != null || inverse)) {
      throw new IllegalArgumentException("--transform-format and --inverse need --transform.");
    }
    return file == null ? null : new GivenTransform(file, format, inverse);
  }
}
