package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.ellipsa.scan.OutputPlan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a command can write of its corrections, beside the tensors. */
final class CorrectionOutputs {
  @Option(
      names = "--write-dwi",
      paramLabel = "FILE",
      description =
          "Also write the corrected images as NIfTI, with a .bval, the rotated .bvec and their JSON beside them.")
  private @Nullable Path images;

  @Option(
      names = "--write-motion",
      paramLabel = "FILE.tsv",
      description =
          "Also write the head's pose in each image, with QSIPrep's column names. Unlike QSIPrep's, grad_x/y/z are the rotated gradients in scanner RAS, not the input's bvec. FILE.json states the axes.")
  private @Nullable Path motion;

  OutputPlan addTo(OutputPlan plan) {
    OutputPlan withMotion = motion == null ? plan : plan.motion(motion);
    return images == null ? withMotion : withMotion.images(images);
  }

  void printWritten(PrintWriter err) {
    if (motion != null) {
      err.println("Wrote the motion to " + motion + ".");
    }
    if (images != null) {
      err.println("Wrote the corrected images to " + images + ", with their .bval and .bvec.");
    }
  }
}
