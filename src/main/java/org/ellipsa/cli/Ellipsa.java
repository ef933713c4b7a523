package org.ellipsa.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.FileException;
import org.ellipsa.viewer.Viewer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The top command, which opens the viewer and lists the others. */
@Command(
    name = "ellipsa",
    description = "Denoises diffusion tensor images. Research software, not a medical device.",
    mixinStandardHelpOptions = true,
    versionProvider = Ellipsa.Version.class,
    scope = ScopeType.INHERIT)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class Ellipsa implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "Tensors, a raw scan, a DICOM folder or a workspace to open in the viewer; by default the sample.")
  private @Nullable Path file;

  @Mixin private CorrectionOptions corrections;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    if (file != null && !Files.exists(file)) {
      if (file.toString().matches("[a-z-]+")) {
        throw new ParameterException(
            spec.commandLine(), "There is no command and no file called '" + file + "'.");
      }
      throw new FileException(file, "does not exist; check the name and the folder.");
    }
    if (file == null) {
      Viewer.open(null, input.options(), corrections.filtering());
    } else {
      Viewer.open(series.addTo(input.request(file, corrections.filtering())));
    }
    return ExitCode.OK;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Ellipsa " + Release.version()};
    }
  }
}
