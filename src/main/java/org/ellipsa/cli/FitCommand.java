package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.TensorImage;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fits tensors to a raw scan. */
@Command(
    name = "fit",
    description = {
      "Fits tensors to diffusion-weighted images by weighted least squares.",
      "The gradient table is found beside the images, or in their header, unless it is named. Its axes are checked against the fibres. With --mask, the other voxels are zero."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class FitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "DWI",
      description = "The scanner's images, in one 4-D file.")
  private Path in;

  @Parameters(index = "1", paramLabel = "OUT", description = "The tensors.")
  private Path out;

  @Mixin private OutputOptions output;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    output.check(out, input.files(in));
    Workers workers = Workers.available();
    PrintWriter err = spec.commandLine().getErr();
    TensorImage image = input.readWhole(in, workers, err);
    if (!image.isFitted()) {
      throw new FileException(in, "already holds tensors; use convert or denoise on it.");
    }
    output.write(image.field(), image, out, Provenance.of("fit"), workers, err);
    return 0;
  }
}
