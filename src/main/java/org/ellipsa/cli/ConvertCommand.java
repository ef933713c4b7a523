package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.TensorImage;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Rewrites tensors in another convention or container. */
@Command(
    name = "convert",
    description = {
      "Rewrites tensors for another tool, on the same grid.",
      "Nothing is masked or repaired."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "Tensors in any tool's form.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The result: .nii.gz, .nii, .nrrd, .mif or .mif.gz.")
  private Path out;

  @Mixin private OutputOptions output;
  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    output.check(out, input.files(in));
    Workers workers = Workers.available();
    PrintWriter err = spec.commandLine().getErr();
    PreparedScan scan = input.openWhole(in, corrections.plain(), workers, err);
    TensorImage image = scan.image();
    if (image.options().mask() != null && !image.isFitted()) {
      err.println(in + ": The voxels outside the mask are kept, since convert never masks.");
    }
    output.write(image.field(), image, out, scan.provenance("convert"), workers, err);
    return 0;
  }
}
