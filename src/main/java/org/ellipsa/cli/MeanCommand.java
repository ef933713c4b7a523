package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.scan.internal.align.AlignmentNotice;
import org.ellipsa.scan.internal.align.ScanMean;
import org.ellipsa.scan.internal.align.ScanMean.Pose;
import org.ellipsa.space.TensorMean;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Averages tensor volumes, voxel by voxel. */
@Command(
    name = "mean",
    description = {
      "Averages two or more volumes of tensors, on the grid of the first.",
      "A voxel is kept where inputs with at least half of the weight have a tensor."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class MeanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "IN", description = "Tensors, or raw images to fit.")
  private List<Path> ins;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "OUT",
      description = "The result: .nii.gz, .nii, .nrrd, .mif or .mif.gz.")
  private Path out;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      defaultValue = "log-euclidean",
      description =
          "The mean: ${COMPLETION-CANDIDATES}. The paper's is split; the default is ${DEFAULT-VALUE}.")
  private TensorMean method;

  @Option(
      names = "--weights",
      paramLabel = "W,W,...",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      description = "One for each input, of which only the ratios matter; by default all equal.")
  private @Nullable List<Double> weights;

  @Option(
      names = "--register",
      description = "Register each input rigidly to the first, and resample it by the same mean.")
  private boolean register;

  @Option(
      names = "--accept-mismatch",
      description = "With --register, take other heads too, with a warning.")
  private boolean lenient;

  @Mixin private OutputOptions output;
  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    require(ins.size() > 1, "A mean needs two or more inputs.");
    require(register || !lenient, "--accept-mismatch needs --register.");
    List<Double> given = weights == null ? Collections.nCopies(ins.size(), 1.0) : weights;
    double[] each = given.stream().mapToDouble(weight -> weight).toArray();
    Usage.checked(spec, () -> TensorMean.shares(each, ins.size()));
    List<ScanRequest> requests =
        ins.stream().map(in -> input.request(in, corrections.stated())).toList();
    OutputPlan plan =
        output.plan(out, InputFiles.ofAll(requests.stream().map(ScanRequest::inputs).toList()));
    plan.check();
    PrintWriter err = spec.commandLine().getErr();
    Pose pose = lenient ? Pose.REGISTERED_LENIENTLY : register ? Pose.REGISTERED : Pose.AS_THEY_ARE;
    ScanMean mean =
        new ScanMean(
            requests,
            pose,
            Workers.available(),
            (notices, index) -> {
              err.println(ins.get(index) + ": Read, " + (index + 1) + " of " + ins.size() + ".");
              Console.print(ins.get(index), notices, err);
            });
    Result result;
    try (ProgressLine progress = new ProgressLine(err, "Averaging")) {
      result = mean.of(method, each, progress);
    } catch (FileException refusal) {
      throw RegisterCommand.withFlag(refusal);
    }
    Console.print(
        out,
        result.notices().stream().filter(n -> n.is(AlignmentNotice.MIXED_HISTORIES)).toList(),
        err);
    Console.write(plan, result, err);
    return 0;
  }

  private void require(boolean condition, String sentence) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), sentence);
    }
  }
}
