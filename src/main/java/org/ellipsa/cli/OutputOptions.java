package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.Target;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorWriter;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that writes tensors. */
final class OutputOptions {
  @Option(
      names = "--to",
      paramLabel = "TOOL",
      description =
          "Write this tool's convention, in mm²/s: ${COMPLETION-CANDIDATES}. By default the input's is kept; new tensors get FSL's.")
  private @Nullable Target target;

  @Option(names = "--force", description = "Replace an existing output.")
  private boolean force;

  WriteOptions options() {
    return new WriteOptions(target, force);
  }

  OutputPlan plan(Path out, InputFiles inputs) {
    return OutputPlan.sparing(inputs, force).tensors(out, target);
  }

  /** Refuses a bad output before any long work. */
  void check(Path out, InputFiles inputs) throws FileException {
    plan(out, inputs).check();
  }

  /** Writes a field with its sidecar, and prints any notices. */
  void write(
      TensorField field,
      @Nullable TensorImage source,
      Path out,
      Provenance provenance,
      Workers workers,
      PrintWriter err)
      throws FileException {
    for (String notice :
        TensorWriter.write(field, source, out, options(), provenance, workers, Progress.NONE)) {
      err.println(out + ": " + notice);
    }
  }
}
