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

  @Option(
      names = "--write-distortion",
      paramLabel = "FILE",
      description =
          "Also write the displacement u in mm, as NIfTI: tissue at x appears in the first series at x + u, along its phase-encoding voxel axis towards higher indices.")
  private @Nullable Path distortion;

  OutputPlan addTo(OutputPlan plan) {
    OutputPlan withMotion = motion == null ? plan : plan.motion(motion);
    OutputPlan withImages = images == null ? withMotion : withMotion.images(images);
    return distortion == null ? withImages : withImages.distortion(distortion);
  }

  void printWritten(PrintWriter err) {
    if (motion != null) {
      err.println("Wrote the motion to " + motion + ".");
    }
    if (distortion != null) {
      err.println("Wrote the distortion to " + distortion + ".");
    }
    if (images != null) {
      err.println("Wrote the corrected images to " + images + ", with their .bval and .bvec.");
    }
  }
}
