package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.scan.History;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** One volume in, one filtered volume out. */
@Command(
    name = "denoise",
    description = {
      "Denoises a tensor volume, or corrects, fits and denoises a raw scan.",
      "A setting that is left out is worked out from the volume. The result keeps the input's convention and header, and gets a JSON sidecar."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DenoiseCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "Tensors, diffusion-weighted images or a DICOM folder.")
  private Path in;

  @Parameters(index = "1", paramLabel = "OUT", description = "The denoised tensors.")
  private Path out;

  @Mixin private FilterOptions filter;
  @Mixin private OutputOptions output;
  @Mixin private BrainOption brain;
  @Mixin private CorrectionOptions corrections;
  @Mixin private CorrectionOutputs extras;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws FileException {
    Settings settings = filter.settings();
    Workers workers = filter.workers();
    PrintWriter err = spec.commandLine().getErr();
    ScanRequest request = series.addTo(input.request(in, corrections.with(filter)));
    OutputPlan plan = extras.addTo(output.plan(out, filter.andPreset(request.inputs())));
    plan.check();
    Result fit = Console.open(request, workers, err);
    Result result;
    try (ProgressLine progress = new ProgressLine(err, "Filtering")) {
      result = fit.filter(settings, progress);
    }
    Console.print(in, result.history().last(History.FILTER).orElseThrow().notices(), err);
    Console.write(plan, brain.apply(result, err), err);
    extras.printWritten(err);
    err.println(
        "Wrote "
            + out
            + ": "
            + result.field().foreground().count()
            + " voxels filtered with "
            + result.filtering().orElseThrow().settings().describe()
            + ".");
    return ExitCode.OK;
  }
}
