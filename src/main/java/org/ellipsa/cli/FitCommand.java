package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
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
      description = "The scanner's images, in one 4-D file or a DICOM folder.")
  private Path in;

  @Parameters(index = "1", paramLabel = "OUT", description = "The tensors.")
  private Path out;

  @Mixin private OutputOptions output;
  @Mixin private BrainOption brain;
  @Mixin private CorrectionOptions corrections;
  @Mixin private CorrectionOutputs extras;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    ScanRequest request = series.addTo(input.whole(in, corrections.stated()));
    OutputPlan plan = extras.addTo(output.plan(out, request.inputs()));
    plan.check();
    PrintWriter err = spec.commandLine().getErr();
    Result fit = Console.open(request, Workers.available(), err);
    if (!fit.scan().isRaw()) {
      throw new FileException(in, "already holds tensors; use convert or denoise on it.");
    }
    Console.write(plan, brain.apply(fit, err), err);
    extras.printWritten(err);
    return 0;
  }
}
