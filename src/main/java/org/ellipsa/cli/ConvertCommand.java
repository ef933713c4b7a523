package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.scan.History;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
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
    ScanRequest request = input.whole(in, corrections.stated());
    OutputPlan plan = output.plan(out, request.inputs());
    plan.check();
    PrintWriter err = spec.commandLine().getErr();
    Result result = Console.open(request, Workers.available(), err);
    if (request.options().mask() != null && !result.scan().isRaw()) {
      err.println(in + ": The voxels outside the mask are kept, since convert never masks.");
    }
    Console.write(plan, result.after(History.Step.of("convert", Map.of())), err);
    return 0;
  }
}
