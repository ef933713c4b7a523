package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Progress;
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
  @Mixin private CorrectionOptions corrections;
  @Mixin private CorrectionOutputs extras;
  @Mixin private InputOptions input;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws FileException {
    Settings settings = filter.settings();
    Workers workers = filter.workers();
    PrintWriter err = spec.commandLine().getErr();
    InputFiles inputs = filter.andPreset(input.files(in));
    output.check(out, inputs);
    extras.check(out, inputs, output.options().force());
    PreparedScan scan = input.open(in, corrections.with(filter), workers, err);
    FilterResult result;
    try (ProgressLine progress = new ProgressLine(err, "Filtering")) {
      result = scan.denoiser().run(settings, progress);
    }
    for (String notice : result.notices()) {
      err.println(in + ": " + notice);
    }
    extras.write(scan, output.options().force(), err);
    scan.save(result, out, output.options(), Progress.NONE)
        .forEach(notice -> err.println(out + ": " + notice));
    err.println(summary(result));
    return ExitCode.OK;
  }

  private String summary(FilterResult result) {
    StringJoiner used = new StringJoiner(", ", " (", ")");
    for (Map.Entry<String, Object> setting : result.settings().asMap().entrySet()) {
      Object value = setting.getValue();
      Object shown = value instanceof Double number ? Math.rint(number * 1e6) / 1e6 : value;
      used.add(setting.getKey() + " " + Parameter.format(shown));
    }
    return "Wrote "
        + out
        + ": "
        + result.field().foreground().count()
        + " voxels filtered with "
        + result.settings().method()
        + used
        + "; "
        + result.repaired().count()
        + " had impossible or wild eigenvalues and were repaired.";
  }
}
